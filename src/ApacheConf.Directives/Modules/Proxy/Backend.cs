using System.Text.RegularExpressions;
using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>
/// A server to which mod_proxy passes requests: the target of a <c>ProxyPass</c>, of a rewrite rule with <c>[P]</c> or
/// of a handler such as <c>proxy:fcgi://…</c>, or a <c>BalancerMember</c>.
/// </summary>
public sealed partial class Backend : IDirectiveValue
{
    private const string SocketPrefix = "unix:";
    private const string HandlerPrefix = "proxy:";

    private readonly string _written;
    private readonly string _port;

    internal Backend(Directive source, string written, IEnumerable<string>? options = null)
    {
        (Source, _written) = (source, written);
        Url = KnownWorkers.WithoutSocket(written);
        Parameters = ParametersIn(options ?? []);

        string[] parts = Url.Split("://", 2);
        string authority = parts is [_, var rest] ? PathReference().Replace(rest, "").Split('/', '?', '#')[0] : "";
        authority = authority[(authority.LastIndexOf('@') + 1)..];
        int colon = ColonOfPort(authority);
        Scheme = parts.Length == 2 ? parts[0].Lower() : null;
        Host = authority == "" ? null : authority[..colon].Trim('[', ']');
        _port = authority[colon..].TrimStart(':');
    }

    /// <summary>The URL as it is written, without any socket. It may hold references such as <c>$1</c>.</summary>
    public string Url { get; }

    /// <summary>The scheme in lower case, such as <c>http</c>, <c>fcgi</c> or <c>balancer</c>. Null where the URL has none.</summary>
    public string? Scheme { get; }

    /// <summary>The name or address, as it is written. Null where the URL has none.</summary>
    public string? Host { get; }

    /// <summary>The port, or the usual one of the scheme. Null for a socket, a balancer, or a port that is a variable.</summary>
    public int? Port => _port switch
    {
        _ when Socket is not null => null,
        "" => UsualPortOf(Scheme),
        _ => char.IsAsciiDigit(_port[0]) ? Numbers.Leading(_port) : null,
    };

    /// <summary>The path of the socket in <c>unix:path|URL</c>, which is then used in place of the host. Else null.</summary>
    public string? Socket => Url == _written ? null : _written[SocketPrefix.Length..^(Url.Length + 1)];

    /// <summary>The <c>key=value</c> words of its line, such as <c>timeout</c>. Keys ignore case.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; }

    /// <summary>For a <c>BalancerMember</c>, the <see cref="Directives.Balancer.Url"/> of its balancer. Else null.</summary>
    public string? BalancerUrl { get; internal init; }

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    /// <summary>Returns the target as it is written, less any password in it.</summary>
    public override string ToString() => Secrets.WithoutUrlPassword(_written);

    /// <summary>The same back end, reached through the socket of a worker that was defined for its URL.</summary>
    internal Backend Through(string socket) =>
        new(Source, $"{SocketPrefix}{socket}|{Url}", Parameters.Select(pair => $"{pair.Key}={pair.Value}")) { BalancerUrl = BalancerUrl };

    /// <summary>Null for a handler that is not mod_proxy's.</summary>
    internal static Backend? OfHandler(Directive source, string? handler) =>
        handler?.BeginsInAnyCase(HandlerPrefix) == true ? new Backend(source, handler[HandlerPrefix.Length..]) : null;

    /// <summary>The last word of each key counts.</summary>
    internal static IReadOnlyDictionary<string, string> ParametersIn(IEnumerable<string> words)
    {
        Dictionary<string, string> parameters = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string key, string? value) in words.Where(word => word.Contains('=')).Select(word => word.Cut('=')))
        {
            parameters[key] = value!;
        }

        return parameters.AsReadOnly();
    }

    // An IPv6 address has colons too, and so has a variable such as %{ENV:HOST}. With no port, the end of the text.
    private static int ColonOfPort(string authority)
    {
        for (int i = 0, depth = 0; i < authority.Length; i++)
        {
            depth += authority[i] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (authority[i] == ':' && depth == 0)
            {
                return i;
            }
        }

        return authority.Length;
    }

    internal static int? UsualPortOf(string? scheme) => scheme switch
    {
        "http" or "ws" or "h2c" => 80,
        "https" or "wss" or "h2" => 443,
        "ftp" => 21,
        "scgi" => 4000,
        "fcgi" => 8000,
        "ajp" => 8009,
        _ => null,
    };

    // In http://app$1 and http://app%{REQUEST_URI}, the reference brings the path with its slash.
    [GeneratedRegex(@"(?<=\w|\])(%\{REQUEST_URI\}|\$\d(\?|$)).*")]
    private static partial Regex PathReference();
}
