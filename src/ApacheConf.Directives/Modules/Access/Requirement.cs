using System.Text.Json.Serialization;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>What a rule of access says of a request.</summary>
internal enum AuthzStatus
{
    /// <summary>The rule neither grants nor denies.</summary>
    Neutral,
    Granted,
    Denied,

    /// <summary>Denied so far, and a login could change that.</summary>
    NeedsUser,

    /// <summary>The rule could not be evaluated.</summary>
    Failed,
}

/// <summary>
/// A node of a tree of access rules: a <see cref="RequireRule"/>, a <see cref="RequirementGroup"/>, or an
/// <see cref="OrderRule"/> with its <c>Allow</c> and <c>Deny</c> lines.
/// </summary>
[JsonDerivedType(typeof(RequireRule))]
[JsonDerivedType(typeof(RequirementGroup))]
[JsonDerivedType(typeof(OrderRule))]
public abstract class Requirement : IDirectiveValue
{
    private protected Requirement(Directive source) => Source = source;

    /// <summary>The line or section. For a node that httpd implies, the line or section that causes it.</summary>
    public Directive Source { get; }

    /// <summary>The nodes directly below it. Only a group has any.</summary>
    public virtual IReadOnlyList<Requirement> Members => [];

    /// <summary>Whether no line of its own stands for it, as for the group that the rules of one section form.</summary>
    internal bool IsImplied { get; init; }

    /// <summary>Whether it denies where its test holds, as <c>Require not</c> and <c>&lt;RequireNone&gt;</c> do.</summary>
    internal virtual bool IsNegative => false;

    /// <summary>The whole tree: groups before their members, and members in their order.</summary>
    public IEnumerable<Requirement> DescendantsAndSelf() => Trees.DepthFirst(this, node => node.Members);

    /// <summary>Whether it counts for an HTTP method, which a <c>&lt;Limit&gt;</c> around its lines may prevent.</summary>
    public abstract bool Covers(string method);

    /// <summary>What it says of a request.</summary>
    /// <param name="request">The request.</param>
    /// <param name="withinAll">Whether the group around it needs all its rules to hold.</param>
    internal AuthzStatus Judge(Request request, bool withinAll)
    {
        // This is why a rule inside <Limit> leaves every other method open.
        if (!Covers(request.Method))
        {
            return withinAll ? AuthzStatus.Granted : AuthzStatus.Neutral;
        }

        AuthzStatus result = Test(request);
        return (IsNegative, result) switch
        {
            (true, AuthzStatus.Granted) => AuthzStatus.Denied,
            (true, AuthzStatus.Denied or AuthzStatus.NeedsUser) => AuthzStatus.Neutral,
            _ => result,
        };
    }

    private protected abstract AuthzStatus Test(Request request);
}
