using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>Collects the back ends and the balancers of one server, with those that it inherits.</summary>
/// <param name="server">The server.</param>
internal sealed class ServerBackends(ServerRecord server)
{
    public Directive[] OwnLines => field ??= LinesOf(server.Layers[^1]);

    public Directive[] MainLines => field ??= server.Layers.Count > 1 ? LinesOf(server.Layers[0]) : [];

    // httpd asks both, so either one alone changes nothing.
    public bool InheritsWorkers => IsOn("BalancerInherit") || IsOn("ProxyPassInherit");

    /// <summary>The server's own first.</summary>
    public List<Balancer> Balancers()
    {
        OrderedDictionary<string, Balancer> balancers = new(Balancer.AllIn(OwnLines).Select(own => KeyValuePair.Create(own.Url, own)));
        foreach (Balancer inherited in InheritsWorkers ? Balancer.AllIn(MainLines) : [])
        {
            balancers[inherited.Url] = balancers.TryGetValue(inherited.Url, out Balancer? own) ? inherited.With(own) : inherited;
        }

        return [.. balancers.Values];
    }

    /// <summary>The server's own first. A balancer that has members is replaced by them.</summary>
    public List<Backend> Backends()
    {
        Dictionary<string, Balancer> balancers = Balancers().Where(one => one.Members.Count > 0).ToDictionary(one => one.Url);
        IEnumerable<Backend> own = OwnLines.Select(line => line.Parsed<Backend>()).OfType<Backend>();
        IEnumerable<Backend> inherited = MainLines.Where(IsInherited).Select(line => line.Parsed<Backend>()).OfType<Backend>();
        return [.. own.Concat(inherited.Where(backend => backend.BalancerUrl is null)).SelectMany(Resolved).Distinct().Select(WithSocketOfWorker)];

        IReadOnlyList<Backend> Resolved(Backend backend) =>
            balancers.GetValueOrDefault(backend.BalancerUrl ?? Balancer.UrlIn(backend.Url) ?? "")?.Members ?? [backend];
    }

    private static Directive[] LinesOf(MergedSettings layer) =>
    [
        .. layer.Layer!.Directives
            .Concat(layer.Layer.Sections.SelectMany(section => section.Descendants().Prepend(section)))
            .OrderBy(line => line.Index),
    ];

    // After <Proxy "unix:/run/php.sock|fcgi://php"> with a parameter, a plain fcgi://php means that socket.
    private Backend WithSocketOfWorker(Backend backend)
    {
        IEnumerable<Backend?> workers = MainLines.Concat(OwnLines).Select(line => line.Is("Proxy") && (line.Arguments.Count > 1 || line.FindDown("ProxySet").Any())
            ? new Backend(line, ProxyModule.SectionUrl(line))
            : line.Parsed<ProxyRule>()?.Backend);
        Backend? worker = backend is { Socket: null, BalancerUrl: null } && !backend.Source.IsA<ProxyRule>()
            ? workers.Where(one => one is not null && backend.Url.BeginsInAnyCase(one.Url.TrimEnd('/'))).MaxBy(one => one!.Url.Length)
            : null;
        return worker is { Socket: { } socket } && worker.Host.Is(backend.Host ?? "") ? backend.Through(socket) : backend;
    }

    // A host gets the main server's sections, but its rewrite rules only by RewriteOptions.
    private bool IsInherited(Directive line) =>
        line.Parsed<RewriteRule>() is not { } rule
        || TypedValues.SectionAround(line).Parent is not null
        || RewriteModule.Instance.OfServer(server)?.Rules.Contains(rule) == true;

    private bool IsOn(string flag) =>
        MainLines.Concat(OwnLines).LastOrDefault(line => line.Is(flag))?.Arguments is not [var word] || word.Is("on");
}
