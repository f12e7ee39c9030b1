using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>One <c>Require</c>.</summary>
internal sealed class RequireLine : Requirement
{
    private RequireLine(Line line, int providerIndex)
        : base(line.Directive, isNegated: providerIndex == 1)
    {
        Methods = line.Methods;
        Provider = line.Arguments.ElementAtOrDefault(providerIndex) ?? "";
        int first = providerIndex + 1;
        Values = [.. line.Arguments.Skip(first).TakeWhile(word => word != "").Select(line.BytesOf)];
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
                Subnets = ParseSubnets(line, first);
                break;
            case "expr":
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

    public MethodLimit Methods { get; }

    /// <summary>The kind of requirement, such as <c>ip</c>. httpd compares it with case.</summary>
    public string Provider { get; }

    /// <summary>The words after the provider.</summary>
    public ByteString[] Values { get; }

    public IReadOnlyList<Subnet> Subnets { get; } = [];

    public BooleanExpression? Condition { get; }

    /// <summary>The users, groups or hosts, which are an expression.</summary>
    public StringExpression? Names { get; }

    public static RequireLine Parse(Line line) => new(line, line[0].Is("not") ? 1 : 0);

    public override bool Covers(string method) => Methods.Covers(method);

    protected override AuthzStatus Test(Request request)
    {
        AuthzStatus result = RequireProviders.Ask(request, this);
        string text = result switch
        {
            AuthzStatus.Granted => IsNegated ? "shuts out {0}" : "holds for {0}",
            AuthzStatus.NeedsUser => "needs a login",
            _ => IsNegated ? "does not shut out {0}" : "does not hold for {0}",
        };
        request.Tried(Source!, result == AuthzStatus.Granted, text, request.User ?? request.Client.ToString());
        return result;
    }

    private static bool IsGrantedOrDenied(Line line, int first)
    {
        ByteString rest = line.Count > first ? line.TextAfter(first) : "";
        return rest.Is("granted") || rest.Is("denied");
    }

    private static ByteString Unquoted(ByteString text) => text is ['"', .. var inner, '"'] ? inner : text;

    private List<Subnet> ParseSubnets(Line line, int first)
    {
        List<Subnet> subnets = [.. Values.Select(word => Subnet.Parse(word.ToString())).TakeWhile(subnet => subnet is not null).OfType<Subnet>()];
        if (Values.Length == 0 || subnets.Count < Values.Length)
        {
            line.Refuse("'ip' takes addresses such as 192.0.2.1, 10.1, 192.0.2.0/24 or 2001:db8::/32", first + subnets.Count);
        }

        return subnets;
    }
}
