using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>One <c>Require</c>.</summary>
public sealed partial class RequireRule : Requirement, IHasSynonyms
{
    private RequireRule(Line line, int providerIndex)
        : base(line.Directive)
    {
        IsNegated = providerIndex == 1;
        Methods = line.Methods;
        Provider = line.Arguments.ElementAtOrDefault(providerIndex) ?? "";
        int first = providerIndex + 1;
        Words = [.. line.Arguments.Skip(first).TakeWhile(word => word != "").Select(line.BytesOf)];
        if (!RequireProviders.Check(line, Provider, providerIndex))
        {
            return;
        }

        switch (Provider)
        {
            case "all" when !IsGrantedOrDenied(line, first):
                line.Refuse("'all' must be followed by granted or denied, and nothing else");
                break;
            case "ip":
                Subnets = ParseSubnets(line, first).AsReadOnly();
                break;
            case "expr":
                line.NeedsRelease(line.TextAfter(first).StartsWith('"') ? 13 : 0, "expr in quotes", first);
                Condition = line.Condition(Unquoted(line.TextAfter(first)), first);
                break;
            case "user" or "group" or "host" or "forward-dns":
                Names = line.Template(line.TextAfter(first), first);
                break;
        }

        if (IsNegated && !line.IsFaulty)
        {
            RequirementGroup.CheckNegation(line);
        }
    }

    private RequireRule(Directive cause)
        : base(cause) =>
        (Provider, Words, Methods, IsImplied) = ("all", ["granted"], new MethodLimit([]), true);

    /// <summary>The kind of requirement, such as <c>ip</c> or <c>valid-user</c>. httpd compares it with case.</summary>
    public string Provider { get; }

    /// <summary>The words after the provider, such as names of users. None for <c>expr</c>.</summary>
    public IReadOnlyList<string> Values => Provider == "expr" ? [] : [.. Words.Select(word => word.ToString())];

    /// <summary>Whether it is <c>Require not</c>.</summary>
    public bool IsNegated { get; }

    /// <summary>Whether it is <c>Require all granted</c>.</summary>
    public bool GrantsAll => IsAll("granted");

    /// <summary>Whether it is <c>Require all denied</c>.</summary>
    public bool DeniesAll => IsAll("denied");

    /// <summary>The networks of <c>Require ip</c>; else none.</summary>
    public IReadOnlyList<Subnet> Subnets { get; } = [];

    /// <summary>The condition of <c>Require expr</c>; else null.</summary>
    public ExpressionNode? Expression => Condition?.Tree;

    (string Name, string[] Words) IHasSynonyms.PlainSpelling => ("require", Provider switch
    {
        "all" when !IsNegated => [Provider, GrantsAll ? "granted" : "denied"],
        "expr" when Expression is { } tree => [IsNegated ? "not expr" : Provider, tree.ToString()],
        _ => [.. Source.Arguments],
    });

    internal override bool IsNegative => IsNegated;

    internal MethodLimit Methods { get; }

    /// <summary><see cref="Values"/>, as httpd has them.</summary>
    internal ByteString[] Words { get; }

    internal BooleanExpression? Condition { get; }

    /// <summary>The users, groups or hosts, which are an expression.</summary>
    internal StringExpression? Names { get; }

    /// <summary>Whether two lines of this provider say what one with all their values does, in a group where any rule is enough.</summary>
    internal bool ListsAlternatives => !IsNegated && Provider is "ip" or "host" or "user" or "group" or "env" or "method";

    /// <inheritdoc/>
    public override bool Covers(string method) => Methods.Covers(method);

    /// <summary>Returns the line.</summary>
    public override string ToString() => IsImplied ? "Require all granted" : Source.ToString();

    internal static RequireRule Parse(Line line) => new(line, line[0].Is("not") ? 1 : 0);

    /// <summary>What httpd does where no rule counts.</summary>
    internal static RequireRule ImpliedGrant(Directive cause) => new(cause);

    private protected override AuthzStatus Test(Request request)
    {
        AuthzStatus result = RequireProviders.Ask(request, this);
        string text = result switch
        {
            AuthzStatus.Granted => IsNegated ? "shuts out {0}" : "holds for {0}",
            AuthzStatus.NeedsUser => "needs a login",
            _ => IsNegated ? "does not shut out {0}" : "does not hold for {0}",
        };
        request.Tried(Source, result == AuthzStatus.Granted, text, request.User ?? request.Client.ToString());
        return result;
    }

    private static bool IsGrantedOrDenied(Line line, int first)
    {
        ByteString rest = line.Count > first ? line.TextAfter(first) : "";
        return rest.Is("granted") || rest.Is("denied");
    }

    private static ByteString Unquoted(ByteString text) => text is ['"', .. var inner, '"'] ? inner : text;

    private bool IsAll(string verdict) => !IsNegated && Provider == "all" && Words is [var word] && word.Is(verdict);

    private Subnet[] ParseSubnets(Line line, int first)
    {
        Subnet?[] subnets = Array.ConvertAll(Words, word => Subnet.Parse(word.ToString()));
        if (subnets.Length == 0 || subnets.Contains(null))
        {
            int wrong = first + Math.Max(0, Array.IndexOf(subnets, null));
            line.Refuse("'ip' takes addresses such as 192.0.2.1, 10.1, 192.0.2.0/24 or 2001:db8::/32", wrong);
        }

        return [.. subnets.OfType<Subnet>()];
    }
}
