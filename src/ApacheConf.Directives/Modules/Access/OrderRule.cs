using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>An <c>Order</c>, with the <c>Allow</c> and <c>Deny</c> lines of its section: the access rules of httpd 2.2.</summary>
public sealed class OrderRule : Requirement, IHasSynonyms
{
    private readonly MethodLimit _methods;

    internal OrderRule(Directive source, bool allowsByDefault, MethodLimit methods)
        : base(source) =>
        (AllowsByDefault, _methods) = (allowsByDefault, methods);

    /// <summary>
    /// True for <c>deny,allow</c>: a client gets in unless a <c>Deny</c> names it and no <c>Allow</c> does.
    /// False for <c>allow,deny</c>: a client gets in only if an <c>Allow</c> names it and no <c>Deny</c> does.
    /// </summary>
    public bool AllowsByDefault { get; }

    /// <summary>The <c>Allow</c> lines.</summary>
    public IReadOnlyList<ClientRule> Allows { get; internal set; } = [];

    /// <summary>The <c>Deny</c> lines.</summary>
    public IReadOnlyList<ClientRule> Denies { get; internal set; } = [];

    (string Name, string[] Words) IHasSynonyms.PlainSpelling => ("order", [AllowsByDefault ? "deny,allow" : "allow,deny"]);

    /// <inheritdoc/>
    public override bool Covers(string method) => _methods.Covers(method);

    /// <summary>Returns the order and then the rules, each on a line.</summary>
    public override string ToString() =>
        string.Join('\n', (AllowsByDefault ? Denies.Concat(Allows) : Allows.Concat(Denies))
            .Select(rule => rule.Methods.Around(rule.ToString()))
            .Prepend(_methods.Around(AllowsByDefault ? "Order deny,allow" : "Order allow,deny")));

    internal static OrderRule Parse(Line line)
    {
        line.RequireOneOf(0, line[0], "allow,deny", "deny,allow", "mutual-failure");
        return new OrderRule(line.Directive, line[0].Is("deny,allow"), line.Methods);
    }

    /// <summary>Whether the client gets in.</summary>
    internal bool Admits(Request request)
    {
        // The rules of the one kind make an exception to the default, and those of the other an exception to that.
        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        ClientRule? first = ClientRule.FirstMatch(request, AllowsByDefault ? Denies : Allows);
        bool mayHaveMatched = first is not null || start != doubts.Mark;
        Undecided? doubt = doubts.TakeSince(start);
        ClientRule? second = mayHaveMatched ? ClientRule.FirstMatch(request, AllowsByDefault ? Allows : Denies) : null;
        if (second is null && doubt is not null)
        {
            doubts.Add(doubt);
        }

        bool isAllowed = AllowsByDefault == (first is null || second is not null);
        Directive? decider = (second ?? first)?.Source;
        string client = request.Client.ToString();
        if (!isAllowed)
        {
            request.Applied(decider ?? Source, decider is null ? "no Allow names {0}" : "shuts out {0}", client);
        }
        else if (decider is not null)
        {
            request.Tried(decider, true, "lets in {0}", client);
        }

        return isAllowed;
    }

    private protected override AuthzStatus Test(Request request) => Admits(request) ? AuthzStatus.Granted : AuthzStatus.Denied;
}
