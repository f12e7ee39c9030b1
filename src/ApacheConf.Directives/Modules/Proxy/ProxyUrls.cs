using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>Turns a mapped request into the URL that its back end gets.</summary>
internal static class ProxyUrls
{
    /// <summary>The note that holds the <c>unix:path|</c> before a back end's URL.</summary>
    public const string SocketNote = "proxy-socket";

    /// <summary>What stands before a back end's URL in a request's filename, and in a handler.</summary>
    public const string Prefix = "proxy:";

    /// <summary>The note of a URL that is passed on as it is.</summary>
    public const string FinalNote = "proxy-final";

    private const string MappedNote = "proxy-mapped";
    private const string HandlerNote = "proxy-sethandler";

    public static bool IsForBackEnd(Request request) => request.IsProxied && request.FileName?.Begins(Prefix) == true;

    public static ByteString Of(Request request) => request.FileName![Prefix.Length..];

    /// <summary>For a handler such as <c>proxy:fcgi://localhost</c>: the back end's URL is that, with the path of the file.</summary>
    public static int TakeFromHandler(Request request)
    {
        request.DoubtBefore(ProxyChanges.Handlers, null, "the server's distribution has backported such handlers, as RHEL 7 has");
        ByteString? file = request.FileName;
        (request.FileName, request.IsProxied) = (request.Handler + file, true);
        request.Notes.Set(HandlerNote, "1");
        if (request.IsBefore(ProxyChanges.HandlerUrls))
        {
            request.Notes.Set(FinalNote, "");
        }

        int status = Canonicalize(request);
        if (status != Status.Handled)
        {
            (request.FileName, request.IsProxied) = (file, false);
        }

        return status;
    }

    /// <summary>The hook of an older httpd, which runs before the rewrite rules of a section.</summary>
    public static int CanonicalizeEarly(Request request)
    {
        if (!IsForBackEnd(request) || !ProxyChanges.EarlyUrls.IsMissingIn(request.Exchange.Facts))
        {
            return Status.Declined;
        }

        int status = Canonicalize(request);
        request.Notes.Set(FinalNote, "");
        return status;
    }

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
        if (request.Notes.Has(FinalNote))
        {
            return Status.Handled;
        }

        ProxyScheme? scheme = ProxySchemes.Find(url.Cut(':').Before.ToString(), request.Exchange.Facts);
        bool isBalanced = KnownWorkers.IsBalancer(url.ToString()) && request.Exchange.Facts.MayHave("proxy_balancer");
        if (isBalanced && request.IsBefore(ProxyChanges.BalancerUrls))
        {
            scheme = new ProxyScheme("proxy_balancer", null, HasQuery: true);
            request.Notes.Set(FinalNote, "");
        }
        else if (isBalanced)
        {
            // The path is escaped, and the query added, only when a member has been chosen.
            (string balancer, string path) = KnownWorkers.Split(url.Latin1);
            request.FileName = Prefix + ByteString.FromLatin1(balancer).Lower() + ByteString.FromLatin1(path == "" ? "/" : path);
        }

        if (scheme is null || !request.Exchange.Facts.MayHave(scheme.Module))
        {
            return Status.Handled;
        }

        ByteString? canonical = Canonical(request, url, scheme);
        if (canonical is null || (IsForbidden(request, canonical, scheme) && !request.IsBefore(ProxyChanges.UnsafeUrls)))
        {
            request.Note(request.MappedBy, "mod_proxy refuses the URL {0}", url);
            return canonical is null ? Status.BadRequest : Status.Forbidden;
        }

        request.FileName = Prefix + canonical;
        if (scheme.Module == "proxy_fcgi")
        {
            FastCgiBackend.SplitPath(request, "/" + canonical.Split('/', 4)[^1]);
        }

        return Status.Handled;
    }

    /// <summary>The back end's URL with its socket and its query, whatever its scheme and however far the request came.</summary>
    public static ByteString Whole(Request request)
    {
        ByteString url = request.Notes[MappedNote] ?? WithoutSocket(request);
        return request.Notes[SocketNote] + (Canonical(request, url, new ProxyScheme("", null, HasQuery: true)) ?? url);
    }

    // httpd looks at the path and the query, but not at the host. FastCGI takes a space.
    private static bool IsForbidden(Request request, ByteString url, ProxyScheme scheme)
    {
        ByteString rest = url.Split('/', 4)[^1];
        if (scheme.Module != "proxy_fcgi")
        {
            return Urls.HasSpaceOrControl(rest);
        }

        return Urls.HasSpaceOrControl(rest.Replace(" ", ""))
            || (url.Contains('?') && ProxyModule.Instance.For(request).IsGenericFastCgi?.Value != true && !request.IsBefore(ProxyChanges.MarkInScript));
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
    private static ByteString? Canonical(Request request, ByteString url, ProxyScheme scheme)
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
        bool isFileName = scheme.Module == "proxy_fcgi" && request.Notes.Has(HandlerNote) && !request.IsBefore(ProxyChanges.EscapedScripts);
        path = isRaw || isFileName || request.Notes["proxy-noencode"] is not null ? path : Escaped(request, path ?? "");
        string host = Urls.BracketIPv6(address.Host);
        int? number = address.Port ?? scheme.UsualPort;
        bool showsPort = number != scheme.UsualPort || (scheme.Module is "proxy_ajp" or "proxy_fcgi" && request.IsBefore(ProxyChanges.UsualPorts));
        string port = showsPort && number is { } shown ? ":" + Numbers.Text(shown) : "";
        bool isRefused = path is null && rest[2..].Contains('/');
        return isRefused ? null : Urls.WithQuery($"{name.Lower()}://{host.Lower()}{port}/{path}", scheme.HasQuery && !isRaw ? request.Query : null);
    }

    // Under AllowEncodedSlashes NoDecode a %2F stays, and httpd refuses any percent sign that starts no escape.
    private static ByteString? Escaped(Request request, ByteString path)
    {
        bool keepsSlashes = CoreModule.Instance.For(request).EncodedSlashes == EncodedSlashes.NoDecode
            && !(path.Contains('%') && request.IsBefore(ProxyChanges.EscapesTwice));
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
}
