// Lists what each site of a server does: its TLS, back ends, redirects, access rules, headers and logs.
//
//     dotnet run --project docs/samples/Inventory -- fixtures/inventory/httpd.conf
using ApacheConf;
using ApacheConf.Directives;

ApacheConfig config = ApacheConfig.LoadCopy(args[0], new LoadOptions { ThrowOnError = false });
foreach (Diagnostic diagnostic in config.Diagnostics)
{
    Console.Error.WriteLine(diagnostic);
}

foreach (VirtualHost host in config.VirtualHosts().DefaultIfEmpty(config.MainServer()))
{
    Console.WriteLine(host);
    ListTls(host);

    foreach (Backend backend in host.Backends)
    {
        Show("back end", $"{backend.Scheme} {backend.Socket ?? backend.Host} {backend.Port} {backend.BalancerUrl}", backend.Source);
    }

    foreach (AccessLog log in host.AccessLogs)
    {
        IEnumerable<string?> headers = log.Fields.Where(field => field.Code == "i").Select(field => field.Argument);
        Show("log", $"{log.Target}, with the headers [{string.Join(' ', headers)}]", log.Source);
    }

    foreach (IDirectiveValue value in host.Section.FindDown<IDirectiveValue>())
    {
        ListRule(value);
    }
}

static void ListTls(VirtualHost host)
{
    if (!host.UsesTls)
    {
        return;
    }

    Show("protocols", string.Join(' ', host.Tls.Protocols), host.Tls.ProtocolsSource);
    foreach (TlsCertificate certificate in host.Tls.Certificates)
    {
        Show("certificate", $"{certificate.File} with {certificate.KeyFile}", certificate.Source);
    }

    foreach (Undecided doubt in host.Tls.Undecided)
    {
        Show("not known", doubt.Reason, doubt.Source);
    }
}

static void ListRule(IDirectiveValue value)
{
    switch (value)
    {
        case RedirectRule rule:
            Show("redirect", $"{rule.Status} {rule.Pattern} {rule.Target}", rule.Source);
            break;
        case RewriteRule { RedirectStatus: { } status } rule:
            IEnumerable<string> tested = rule.Conditions.SelectMany(VariablesIn).Distinct();
            Show("redirect", $"{status} {rule.Pattern} {rule.Substitution}, by [{string.Join(' ', tested)}]", rule.Source);
            break;
        case RequireRule { Subnets.Count: > 0 } rule:
            Show(rule.IsNegated ? "shuts out" : "lets in", string.Join(' ', rule.Subnets), rule.Source);
            break;
        case ClientRule { Subnets.Count: > 0 } rule:
            Show(rule.IsAllow ? "lets in" : "shuts out", string.Join(' ', rule.Subnets), rule.Source);
            break;
        case HeaderRule { IsRequest: false, Action: HeaderAction.Set } rule:
            Show("header", $"{rule.Name}{(rule.IsAlways ? "" : ", but not on errors")}", rule.Source);
            break;
        case IfSection { Expression: { } condition } section:
            Show("depends on", string.Join(' ', VariablesOf(condition)), section.Source);
            break;
    }
}

static IEnumerable<string> VariablesIn(RewriteCondition condition) => condition.Expression is { } expression
    ? VariablesOf(expression)
    : condition.ParsedTestString!.Parts.Where(part => part.Kind == RewritePartKind.Variable).Select(part => part.Value);

static IEnumerable<string> VariablesOf(ExpressionNode expression) =>
    expression.DescendantsAndSelf()
        .Select(node => node switch
        {
            { Kind: ExpressionKind.Variable } => node.Value,
            { Kind: ExpressionKind.Function, Value: "http" or "req" } => node.Operands[0].Value,
            _ => null,
        })
        .OfType<string>();

static void Show(string label, string text, Directive? source) =>
    Console.WriteLine($"  {label,-12}{text.Trim()}  ({source?.Location.ToString() ?? "the default"})");
