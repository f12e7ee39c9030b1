using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>Turns a mapped request into the URL that its back end gets.</summary>
internal static class ProxyUrls
{
    /// <summary>The note that holds the <c>unix:path|</c> before a back end's URL.</summary>
    public const string SocketNote = "proxy-socket";

    private const string MappedNote = "proxy-mapped";
    private const string Prefix = "proxy:";

    private static readonly Dictionary<string, Scheme> Schemes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["http"] = new("proxy_http", 80, HasQuery: true),
        ["https"] = new("proxy_http", 443, HasQuery: true),
        ["ws"] = new("proxy_http", 80, HasQuery: true),
        ["wss"] = new("proxy_http", 443, HasQuery: true),
        ["h2c"] = new("proxy_http2", 80, HasQuery: true),
        ["h2"] = new("proxy_http2", 443, HasQuery: true),
        ["ajp"] = new("proxy_ajp", 8009, HasQuery: true),
        ["ftp"] = new("proxy_ftp", 21, HasQuery: true),
        ["fcgi"] = new("proxy_fcgi", 8000, HasQuery: false),
        ["scgi"] = new("proxy_scgi", 4000, HasQuery: false),
        ["uwsgi"] = new("proxy_uwsgi", 3031, HasQuery: false),
    };

    public static bool IsForBackEnd(Request request) => request.IsProxied && request.FileName?.Begins(Prefix) == true;

    public static ByteString Of(Request request) => request.FileName![Prefix.Length..];

    /// <summary>The hook. A scheme whose module is not loaded keeps its URL as it was mapped.</summary>
    public static int Canonicalize(Request request)
    {
        if (!IsForBackEnd(request))
        {
            return Status.Declined;
        }

        ByteString url = WithoutSocket(request);
        request.Notes.Set(MappedNote, url);
        request.FileName = Prefix + url;
        if (KnownWorkers.IsBalancer(url.ToString()) && request.Exchange.Facts.MayHave("proxy_balancer"))
        {
            // The path is escaped, and the query added, only when a member has been chosen.
            (string balancer, string path) = KnownWorkers.Split(url.Latin1);
            request.FileName = Prefix + ByteString.FromLatin1(balancer).Lower() + ByteString.FromLatin1(path == "" ? "/" : path);
        }

        if (!Schemes.TryGetValue(url.Cut(':').Before.ToString(), out Scheme? scheme) || !request.Exchange.Facts.MayHave(scheme.Module))
        {
            return Status.Handled;
        }

        ByteString? canonical = Canonical(request, url, scheme);
        if (canonical is null || IsForbidden(canonical, scheme))
        {
            request.Note(request.MappedBy, "mod_proxy refuses the URL {0}", url);
            return canonical is null ? Status.BadRequest : Status.Forbidden;
        }

        request.FileName = Prefix + canonical;
        return Status.Handled;
    }

    /// <summary>The back end's URL with its socket and its query, whatever its scheme and however far the request came.</summary>
    public static ByteString Whole(Request request)
    {
        ByteString url = request.Notes[MappedNote] ?? WithoutSocket(request);
        return request.Notes[SocketNote] + (Canonical(request, url, new Scheme("", null, HasQuery: true)) ?? url);
    }

    // httpd looks at the path and the query, but not at the host. FastCGI takes a space.
    private static bool IsForbidden(ByteString url, Scheme scheme)
    {
        ByteString rest = url.Split('/', 4)[^1];
        return scheme.Module == "proxy_fcgi"
            ? Urls.HasSpaceOrControl(rest.Replace(" ", "")) || url.Contains('?')
            : Urls.HasSpaceOrControl(rest);
    }

    private static ByteString WithoutSocket(Request request)
    {
        ByteString url = Of(request);
        int length = url.BeginsInAnyCase("unix:") ? url.IndexOf('|') + 1 : 0;
        if (length > 0)
        {
            request.Notes.Set(SocketNote, url[..length]);
        }

        return url[length..];
    }

    // Null where httpd cannot take the URL apart.
    private static ByteString? Canonical(Request request, ByteString url, Scheme scheme)
    {
        (ByteString name, ByteString? rest) = url.Cut(':');
        if (rest?.Begins("//") != true)
        {
            return null;
        }

        (ByteString authority, ByteString? path) = rest[2..].Cut('/');
        if (HostAddress.OfAuthority(authority[(authority.LastIndexOf('@') + 1)..].ToString()) is not { } address)
        {
            return null;
        }

        bool isRaw = request.Notes["proxy-nocanon"] is not null;
        path = isRaw || request.Notes["proxy-noencode"] is not null ? path : Escaped(request, path ?? "");
        string host = Urls.BracketIPv6(address.Host);
        string port = address.Port is { } number && number != scheme.UsualPort ? ":" + Numbers.Text(number) : "";
        bool isRefused = path is null && rest[2..].Contains('/');
        return isRefused ? null : Urls.WithQuery($"{name.Lower()}://{host.Lower()}{port}/{path}", scheme.HasQuery && !isRaw ? request.Query : null);
    }

    // Under AllowEncodedSlashes NoDecode a %2F stays, and httpd refuses any percent sign that starts no escape.
    private static ByteString? Escaped(Request request, ByteString path)
    {
        bool keepsSlashes = CoreModule.Instance.For(request).EncodedSlashes == EncodedSlashes.NoDecode;
        if (keepsSlashes && Urls.HasBrokenEscape(path))
        {
            return null;
        }

        ByteStringBuilder text = new();
        for (int i = 0; i < path.Length; i++)
        {
            bool stays = Urls.PathCharacters.Contains(path[i]) || (keepsSlashes && Urls.EscapeAt(path, i) == '/');
            text.Append(stays ? ByteString.Of(path[i]) : ByteString.Of($"%{(int)path[i]:X2}"));
        }

        return text.ToByteString();
    }

    private sealed record Scheme(string Module, int? UsualPort, bool HasQuery);
}
