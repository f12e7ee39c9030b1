using System.Buffers;
using System.Globalization;
using System.Text;

namespace ApacheConf.Directives.Values;

/// <summary>Escaping and taking apart URLs, as httpd does. All text is byte strings.</summary>
internal static class Urls
{
    private const string LettersAndDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    private static readonly SearchValues<char> SchemeCharacters = SearchValues.Create(LettersAndDigits + "+-.");

    /// <summary>What httpd leaves unescaped in a path.</summary>
    public static SearchValues<char> PathCharacters { get; } =
        SearchValues.Create(LettersAndDigits + "$-_.+!*'(),:;@&=/~");

    /// <summary>Whether the text starts with a scheme and a colon.</summary>
    public static bool IsUrl(string text)
    {
        int end = text.AsSpan().IndexOfAnyExcept(SchemeCharacters);
        return end > 0 && text[end] == ':';
    }

    /// <summary>Whether the text has a space or a control character, which no request line may hold.</summary>
    public static bool HasSpaceOrControl(string text) =>
        text.AsSpan().ContainsAnyInRange('\0', ' ') || text.Contains('\x7F');

    /// <summary>A host as it stands before a port: an IPv6 address gets brackets.</summary>
    public static string BracketIPv6(string host) => host.Contains(':') ? $"[{host}]" : host;

    /// <summary>As <c>ap_escape_uri</c>, which writes its hex digits in lower case.</summary>
    public static string Escape(string path)
    {
        if (!path.AsSpan().ContainsAnyExcept(PathCharacters))
        {
            return path;
        }

        StringBuilder escaped = new();
        foreach (char c in path)
        {
            if (PathCharacters.Contains(c))
            {
                escaped.Append(c);
            }
            else
            {
                escaped.AppendEscape(c);
            }
        }

        return escaped.ToString();
    }

    public static void AppendEscape(this StringBuilder text, char c) =>
        text.Append(CultureInfo.InvariantCulture, $"%{(int)c:x2}");

    /// <summary>The byte that the escape at <paramref name="at"/> stands for; null where there is no sound escape.</summary>
    public static char? EscapeAt(string text, int at)
    {
        bool isEscape = at + 2 < text.Length
            && text[at] == '%' && char.IsAsciiHexDigit(text[at + 1]) && char.IsAsciiHexDigit(text[at + 2]);
        return isEscape ? (char)Convert.ToByte(text.Substring(at + 1, 2), 16) : null;
    }

    /// <summary>Decodes each sound escape whose byte <paramref name="decodes"/> accepts.</summary>
    public static string Unescape(string text, Func<char, bool> decodes)
    {
        if (!text.Contains('%'))
        {
            return text;
        }

        StringBuilder decoded = new();
        for (int i = 0; i < text.Length; i++)
        {
            if (EscapeAt(text, i) is { } value && decodes(value))
            {
                decoded.Append(value);
                i += 2;
            }
            else
            {
                decoded.Append(text[i]);
            }
        }

        return decoded.ToString();
    }

    public static bool HasBrokenEscape(string text)
    {
        for (int at = text.IndexOf('%'); at >= 0; at = text.IndexOf('%', at + 1))
        {
            if (EscapeAt(text, at) is null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes dots out of an absolute path. Null where <c>..</c> climbs above the root, unless it is to stay there.</summary>
    public static string? RemoveDots(string path, bool mergeSlashes, bool staysAtRoot = false)
    {
        if (!path.Contains("/.", StringComparison.Ordinal) && !path.Contains("//", StringComparison.Ordinal))
        {
            return path;
        }

        string[] segments = path.Split('/');
        List<string> kept = [];
        for (int i = 1; i < segments.Length; i++)
        {
            if (segments[i] == ".." && kept.Count > 0)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (segments[i] == ".." && !staysAtRoot)
            {
                return null;
            }

            bool dropped = segments[i] is "." or ".." || (segments[i] == "" && mergeSlashes);
            if (!dropped || i == segments.Length - 1)
            {
                kept.Add(dropped ? "" : segments[i]);
            }
        }

        return "/" + string.Join('/', kept);
    }

    public static string MergeSlashes(string path)
    {
        while (path.Contains("//", StringComparison.Ordinal))
        {
            path = path.Replace("//", "/", StringComparison.Ordinal);
        }

        return path;
    }

    /// <summary>The path up to and with its last slash.</summary>
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    public static string WithQuery(string url, string? query) => query is null ? url : $"{url}?{query}";

    /// <summary>
    /// How much of <paramref name="path"/> an alias's prefix matches, or 0. It must end at a segment's end, and
    /// a run of slashes counts as one.
    /// </summary>
    public static int PrefixLength(string path, string prefix)
    {
        int at = 0;
        for (int i = 0; i < prefix.Length; i++)
        {
            if (prefix[i] == '/' && i > 0 && prefix[i - 1] == '/')
            {
                continue;
            }

            if (at == path.Length || path[at++] != prefix[i])
            {
                return 0;
            }

            while (prefix[i] == '/' && at < path.Length && path[at] == '/')
            {
                at++;
            }
        }

        return prefix.EndsWith('/') || at == path.Length || path[at] == '/' ? at : 0;
    }

    /// <summary>Whether <paramref name="path"/> is <paramref name="folder"/> or lies beneath it.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.Begins(folder) && (folder is "" or [.., '/'] || path.Length == folder.Length || path[folder.Length] == '/');
}
