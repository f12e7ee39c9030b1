using System.Globalization;
using System.Text;

namespace ApacheConf.Directives.Requests;

/// <summary>A request's path, as httpd cleans it before any section sees it.</summary>
internal static class UrlPath
{
    /// <summary>The path and the query as they were written. <see cref="Uri"/> has rules of its own for dots and escapes.</summary>
    public static (string Path, string? Query) AsWritten(Uri uri)
    {
        string text = uri.OriginalString.Trim().Split('#')[0];
        int start = text.IndexOf("://", StringComparison.Ordinal) is >= 0 and int scheme ? text.IndexOfAny(['/', '?'], scheme + 3) : -1;
        string[] parts = (start < 0 ? "/" : text[start..]).Split('?', 2);
        return (parts[0] == "" ? "/" : parts[0], parts.ElementAtOrDefault(1));
    }

    /// <summary>The decoded path, or the status with which httpd refuses it.</summary>
    /// <param name="path">The path as it was written.</param>
    /// <param name="mergeSlashes"><c>MergeSlashes</c>.</param>
    /// <param name="encodedSlashes"><c>AllowEncodedSlashes</c>, in lower case.</param>
    public static (string Path, int? Status) Clean(string path, bool mergeSlashes, string encodedSlashes)
    {
        // Dots count as dots when they are escaped; slashes do not.
        string? normal = Normalize(path.Replace("%2e", ".", StringComparison.OrdinalIgnoreCase), mergeSlashes);
        List<byte> decoded = [];
        bool forbidden = false;
        ReadOnlySpan<byte> rest = Encoding.UTF8.GetBytes(normal ?? "%");
        for (; !rest.IsEmpty; rest = rest[(rest[0] == '%' ? 3 : 1)..])
        {
            byte value = rest[0];
            if (value == '%' && (rest.Length < 3 || !byte.TryParse(rest[1..3], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value)))
            {
                return (path, 400);
            }

            bool escapedSlash = rest[0] == '%' && value == '/';
            forbidden |= value == 0 || (escapedSlash && encodedSlashes == "off");
            decoded.AddRange(escapedSlash && encodedSlashes == "nodecode" ? rest[..3] : [value]);
        }

        string text = Encoding.UTF8.GetString([.. decoded]);
        return forbidden ? (path, 404) : (encodedSlashes == "on" ? Normalize(text, mergeSlashes) ?? "/" : text, null);
    }

    /// <summary>As <c>ap_escape_uri</c>.</summary>
    public static string Escape(string path) => string.Concat(Encoding.UTF8.GetBytes(path).Select(value =>
        char.IsAsciiLetterOrDigit((char)value) || "$-_.+!*'(),:;@&=/~".Contains((char)value) ? $"{(char)value}" : $"%{value:x2}"));

    /// <summary>Escapes the path of a URL, and adds the request's query unless the URL has its own.</summary>
    public static string EscapeUrl(string url, string? query)
    {
        int end = url.IndexOfAny(['?', '#']) is >= 0 and int found ? found : url.Length;
        int start = url.IndexOf("://", 0, end, StringComparison.Ordinal) is >= 0 and int scheme ? url.IndexOf('/', scheme + 3, end - scheme - 3) : 0;
        return WithQuery(start < 0 ? url : url[..start] + Escape(url[start..end]) + url[end..], query);
    }

    public static string WithQuery(string url, string? query) => query is null || url.Contains('?') ? url : $"{url}?{query}";

    // Null where ".." climbs above the root.
    private static string? Normalize(string path, bool mergeSlashes)
    {
        string[] segments = path.Split('/');
        List<string> kept = [];
        for (int i = 1; i < segments.Length; i++)
        {
            if (segments[i] == "..")
            {
                if (kept.Count == 0)
                {
                    return null;
                }

                kept.RemoveAt(kept.Count - 1);
            }

            bool dropped = segments[i] is "." or ".." || (segments[i] == "" && mergeSlashes);
            if (!dropped || i == segments.Length - 1)
            {
                kept.Add(dropped ? "" : segments[i]);
            }
        }

        return "/" + string.Join('/', kept);
    }
}
