using System.Buffers;

namespace ApacheConf.Directives.Values;

/// <summary>Escaping and taking apart URLs, as httpd does.</summary>
internal static class Urls
{
    private const string LettersAndDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    private static readonly SearchValues<char> SchemeCharacters = SearchValues.Create(LettersAndDigits + "+-.");

    /// <summary>What httpd leaves unescaped in a path.</summary>
    public static SearchValues<char> PathCharacters { get; } =
        SearchValues.Create(LettersAndDigits + "$-_.+!*'(),:;@&=/~");

    /// <summary>Whether the text starts with a scheme and a colon.</summary>
    public static bool IsUrl(ByteString text)
    {
        int end = text.AsSpan().IndexOfAnyExcept(SchemeCharacters);
        return end > 0 && text[end] == ':';
    }

    /// <summary>Whether the text has a space or a control character, which no request line may hold.</summary>
    public static bool HasSpaceOrControl(ByteString text) =>
        text.AsSpan().ContainsAnyInRange('\0', ' ') || text.Contains('\x7F');

    /// <summary>A host as it stands before a port: an IPv6 address gets brackets.</summary>
    public static string BracketIPv6(string host) => host.Contains(':') ? $"[{host}]" : host;

    /// <summary>As <c>ap_escape_uri</c>, which writes its hex digits in lower case.</summary>
    public static ByteString Escape(ByteString path)
    {
        if (!path.AsSpan().ContainsAnyExcept(PathCharacters))
        {
            return path;
        }

        ByteStringBuilder escaped = new();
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

        return escaped.ToByteString();
    }

    /// <summary>The byte that the escape at <paramref name="at"/> stands for; null where there is no sound escape.</summary>
    public static char? EscapeAt(ByteString text, int at)
    {
        bool isEscape = at + 2 < text.Length
            && text[at] == '%' && char.IsAsciiHexDigit(text[at + 1]) && char.IsAsciiHexDigit(text[at + 2]);
        return isEscape ? (char)Convert.ToByte(text.Latin1.Substring(at + 1, 2), 16) : null;
    }

    /// <summary>Decodes each sound escape whose byte <paramref name="decodes"/> accepts.</summary>
    public static ByteString Unescape(ByteString text, Func<char, bool> decodes)
    {
        if (!text.Contains('%'))
        {
            return text;
        }

        ByteStringBuilder decoded = new();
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

        return decoded.ToByteString();
    }

    public static bool HasBrokenEscape(ByteString text)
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
    public static ByteString? RemoveDots(ByteString path, bool mergeSlashes, bool staysAtRoot = false)
    {
        if (!path.Contains("/.") && !path.Contains("//"))
        {
            return path;
        }

        ByteString[] segments = path.Split('/');
        List<ByteString> kept = [];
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

            bool dropped = segments[i] is ['.'] or ['.', '.'] || (segments[i] == "" && mergeSlashes);
            if (!dropped || i == segments.Length - 1)
            {
                kept.Add(dropped ? "" : segments[i]);
            }
        }

        return "/" + ByteString.Join("/", kept);
    }

    public static ByteString MergeSlashes(ByteString path)
    {
        while (path.Contains("//"))
        {
            path = path.Replace("//", "/");
        }

        return path;
    }

    /// <summary>The path up to and with its last slash.</summary>
    public static ByteString FolderOf(ByteString path) => path[..(path.LastIndexOf('/') + 1)];

    public static ByteString WithQuery(ByteString url, ByteString? query) => query is null ? url : $"{url}?{query}";

    /// <summary>
    /// How much of <paramref name="path"/> an alias's prefix matches, or 0. It must end at a segment's end, and
    /// a run of slashes counts as one.
    /// </summary>
    public static int PrefixLength(ByteString path, ByteString prefix)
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
    public static bool IsWithin(ByteString path, ByteString folder) =>
        path.Begins(folder) && (folder is [] or [.., '/'] || path.Length == folder.Length || path[folder.Length] == '/');
}
