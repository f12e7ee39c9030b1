using System.Globalization;
using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>A URL, taken apart and not mended.</summary>
/// <param name="Scheme">In lower case.</param>
/// <param name="Host">In lower case and ASCII, without brackets.</param>
/// <param name="Port">The port at which the request arrives.</param>
/// <param name="Target">The path and the query.</param>
internal sealed record RequestUrl(string Scheme, string Host, int Port, ByteString Target)
{
    /// <summary>The name and port as they are written, which is the value of the <c>Host</c> header.</summary>
    public string Authority
    {
        get => field ?? UsualAuthority;
        private init;
    }

    public string Origin => $"{Scheme}://{Authority}";

    /// <summary>The same for every spelling of one origin: in lower case, and without the scheme's own port.</summary>
    public string UsualOrigin => $"{Scheme}://{UsualAuthority}";

    /// <summary>The same URL as a proxy that ends TLS passes it on, with its name as it was written.</summary>
    public RequestUrl WithoutTls() => Scheme == "https" ? this with { Scheme = "http", Port = Port == 443 ? 80 : Port, Authority = Authority } : this;

    private string UsualAuthority =>
        Urls.BracketIPv6(Host) + (Port == (Scheme == "https" ? 443 : 80) ? "" : $":{Numbers.Text(Port)}");

    /// <summary>Also takes a bare path, and a URL with no scheme.</summary>
    public static RequestUrl Parse(string url, string defaultHost)
    {
        int separator = url.IndexOf("://", StringComparison.Ordinal);
        bool hasScheme = separator > 0 && Urls.IsUrl(url[..(separator + 1)]);
        string whole = hasScheme ? url : $"http://{(url.StartsWith('/') ? defaultHost : "")}{url}";
        return TryParse(whole) ?? throw new ArgumentException(
            $"'{Problem.Brief(Secrets.WithoutUrlPassword(url))}' is not a URL. Give one such as http://www.example.com/index.html.", nameof(url));
    }

    /// <summary>Null for anything but a whole http or https URL.</summary>
    public static RequestUrl? TryParse(string url)
    {
        (string scheme, string? rest) = url.Cut('#').Before.Cut(':');
        if (scheme.Lower() is not ("http" or "https") || rest?.Begins("//") != true)
        {
            return null;
        }

        int end = rest.IndexOfAny(['/', '?'], 2);
        string authority = end < 0 ? rest[2..] : rest[2..end];
        authority = authority[(authority.LastIndexOf('@') + 1)..];
        HostAddress? address = HostAddress.OfAuthority(authority);
        if (address is null || address.IsUnresolvable || InAscii(address.Host) is not { } host)
        {
            return null;
        }

        RequestUrl parsed = new(scheme.Lower(), host, address.Port ?? (scheme.Is("https") ? 443 : 80), TargetIn(rest[2..]));
        return parsed with { Authority = Ascii.IsValid(authority) ? authority : parsed.Authority };
    }

    /// <summary>The path and query of a URL that has lost its scheme and slashes.</summary>
    public static ByteString TargetIn(string authorityAndRest)
    {
        int start = authorityAndRest.AsSpan().IndexOfAny('/', '?');
        ByteString target = start < 0 ? "" : ByteString.Of(authorityAndRest[start..]);
        return target.StartsWith('/') ? target : "/" + target;
    }

    public override string ToString() => Origin + Target.DecodeUtf8();

    private static string? InAscii(string host)
    {
        try
        {
            return Ascii.IsValid(host) ? host.Lower() : new IdnMapping().GetAscii(host.ToLowerInvariant());
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
