using System.Buffers;
using ApacheConf.Catalog;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>Where an answer leads: the location of a redirect, the URL of a back end, or else the file.</summary>
/// <param name="response">The answer.</param>
/// <param name="asked">The test's request, on whose origin a path stands for a location.</param>
internal readonly struct ResponseTarget(SimulatedResponse response, SimulatedRequest asked)
{
    // An escape of one of these means something other than the character itself.
    private static readonly SearchValues<char> Reserved = SearchValues.Create("%/?#&=+;");

    /// <summary>The target as a test would have it; null where the answer has none.</summary>
    public string? Spelling
    {
        get
        {
            if (Location is { } location)
            {
                return Secrets.WithoutUrlPassword(Shortest(location));
            }

            return response.Proxy is { } proxy ? Secrets.WithoutUrlPassword(proxy) : FileFromRoot;
        }
    }

    private string? Location => Outcome.IsRedirect(response.Status ?? 0) ? response.Location : null;

    // A file outside the document root keeps its whole path.
    private string? FileFromRoot
    {
        get
        {
            string root = response.DocumentRoot.TrimEnd('/');
            if (response.SiteFileName is not { } file || !Urls.IsWithin(file, root))
            {
                return response.FileName;
            }

            return file.Length == root.Length ? "/" : file[root.Length..];
        }
    }

    public bool Matches(string expected)
    {
        if (Location is { } location)
        {
            // A target such as www.example.com/new leaves the scheme open.
            return IsLocation(expected, location)
                || (TestUrl.StartsWithHost(expected) && (IsLocation($"https://{expected}", location) || IsLocation($"http://{expected}", location)));
        }

        return response.Proxy is { } proxy ? IsSameUrl(expected, proxy) : IsFile(expected);
    }

    private static bool IsSameUrl(string expected, string actual) =>
        expected == actual
        || Plain(expected) == Plain(actual)
        || Plain(expected) == Plain(Secrets.WithoutUrlPassword(actual));

    // httpd writes /caf%c3%a9 where a person writes /café.
    private static ByteString Plain(string url)
    {
        char[] plain = Urls.Unescape(url, value => !Reserved.Contains(value)).Latin1.ToCharArray();
        for (int i = 0; i + 2 < plain.Length; i++)
        {
            if (plain[i] == '%')
            {
                (plain[i + 1], plain[i + 2]) = (char.ToLowerInvariant(plain[i + 1]), char.ToLowerInvariant(plain[i + 2]));
            }
        }

        return ByteString.FromLatin1(new string(plain));
    }

    // A path on the origin that was asked, and otherwise a URL whose origin is in its usual form.
    private static string Shortest(string url, SimulatedRequest asked)
    {
        if (url.StartsWith('/') || RequestUrl.TryParse(url) is not { } parsed || HasLogin(url))
        {
            return url;
        }

        string fragment = url.Cut('#').After is { } after ? "#" + after : "";
        string rest = parsed.Target.DecodeUtf8() + fragment;
        return parsed.UsualOrigin == OriginOf(asked) && !rest.Begins("//") ? rest : parsed.UsualOrigin + rest;
    }

    private static bool HasLogin(string url) => url.Contains('@') && url.Split('/', '?', '#')[2].Contains('@');

    // The port in a Host header is the one that the client sees.
    private static string OriginOf(SimulatedRequest request)
    {
        RequestUrl url = RequestUrl.Parse(request.Url, "localhost");
        string? host = request.Headers.LastOrDefault(header => header.Key.Is("Host")).Value;
        return (host is null ? url : RequestUrl.TryParse($"{url.Scheme}://{host}") ?? url).UsualOrigin;
    }

    // A location that is only a path belongs to the hop that gave it.
    private string Shortest(string location)
    {
        bool isPathElsewhere = !ReferenceEquals(response.Request, asked) && location.StartsWith('/') && !location.Begins("//");
        return Shortest(isPathElsewhere ? OriginOf(response.Request) + location : location, asked);
    }

    private bool IsLocation(string expected, string location) =>
        expected == location || IsSameUrl(Shortest(expected, asked), Shortest(location));

    private bool IsFile(string expected)
    {
        if (FileFromRoot is not { } file)
        {
            return false;
        }

        if (expected == file || expected == response.FileName)
        {
            return true;
        }

        (string path, string? query) = expected.Cut('?');
        path = Urls.Unescape(path, _ => true).DecodeUtf8();

        // whereto's users write "/docs/ 200 /docs/" for a folder that is not redirected.
        bool isOwnIndex = path == Urls.FolderOf(file) && response.Request.Url.EndsWith(expected, StringComparison.Ordinal);
        bool isPath = path == file || path == file + response.PathInfo || isOwnIndex;
        return isPath && (query is null || Plain(query) == Plain(response.Query ?? ""));
    }
}
