using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Modules.Access;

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

/// <summary>A <c>Require</c> line, or a group of them.</summary>
internal abstract class Requirement(Directive? source, bool isNegated)
{
    /// <summary>Null for a group that no section stands for.</summary>
    public Directive? Source => source;

    public bool IsNegated => isNegated;

    public abstract bool Covers(string method);

    /// <param name="request">The request.</param>
    /// <param name="withinAll">Whether the group around it needs all its rules to hold.</param>
    public AuthzStatus Judge(Request request, bool withinAll)
    {
        // This is why a rule inside <Limit> leaves every other method open.
        if (!Covers(request.Method))
        {
            return withinAll ? AuthzStatus.Granted : AuthzStatus.Neutral;
        }

        AuthzStatus result = Test(request);
        return (isNegated, result) switch
        {
            (true, AuthzStatus.Granted) => AuthzStatus.Denied,
            (true, AuthzStatus.Denied or AuthzStatus.NeedsUser) => AuthzStatus.Neutral,
            _ => result,
        };
    }

    protected abstract AuthzStatus Test(Request request);
}
