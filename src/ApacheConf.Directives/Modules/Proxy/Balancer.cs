using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

/// <summary>A group of back ends under a URL such as <c>balancer://pool</c>.</summary>
public sealed class Balancer
{
    private readonly string[] _parameters;

    private Balancer(string url, Directive source, IEnumerable<Backend> members, IEnumerable<string> parameters)
    {
        (Url, Source, Members) = (url, source, [.. members]);
        _parameters = [.. parameters];
    }

    /// <summary>The scheme and the name, in lower case.</summary>
    public string Url { get; }

    /// <summary>Its back ends, in order.</summary>
    public IReadOnlyList<Backend> Members { get; }

    /// <summary>What <c>ProxySet</c>, <c>&lt;Proxy&gt;</c> and <c>ProxyPass</c> set for it, such as <c>lbmethod</c>. Keys ignore case.</summary>
    public IReadOnlyDictionary<string, string> Parameters => Backend.ParametersIn(_parameters);

    /// <summary>The first line or section that names it.</summary>
    public Directive Source { get; }

    /// <summary>Returns the URL.</summary>
    public override string ToString() => Url;

    /// <summary>Null for the URL of anything but a balancer.</summary>
    internal static string? UrlIn(string url) => KnownWorkers.IsBalancer(url) ? KnownWorkers.Split(url).Origin.Lower() : null;

    /// <summary>The balancers that the lines of one server define.</summary>
    internal static IEnumerable<Balancer> AllIn(IEnumerable<Directive> lines) =>
        from line in lines
        let named = NamedBy(line)
        where named is not null
        group named by named.Url into parts
        select new Balancer(parts.Key, parts.First().Source, parts.SelectMany(part => part.Members), parts.SelectMany(part => part._parameters));

    /// <summary>httpd keeps the main server's members where a host has the balancer too, and drops the host's own.</summary>
    internal Balancer With(Balancer ofHost) => new(Url, Source, Members, [.. _parameters, .. ofHost._parameters]);

    // What one line says of a balancer.
    private static Balancer? NamedBy(Directive line)
    {
        if (line.Is("BalancerMember"))
        {
            return line.Parsed<Backend>() is { BalancerUrl: { } url } member ? new Balancer(url, line, [member], []) : null;
        }

        string? target = ProxyModule.UrlTunedBy(line) ?? line.Parsed<ProxyRule>()?.Target;
        IEnumerable<string> words = line.Arguments.SkipWhile(word => word != target && line.IsA<ProxyRule>()).Where(word => word != target);
        return UrlIn(target ?? "") is { } named && !Wildcard.IsPattern(named) ? new Balancer(named, line, [], words) : null;
    }
}
