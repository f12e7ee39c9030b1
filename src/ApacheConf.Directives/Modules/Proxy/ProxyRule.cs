using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>The values of <c>mapping=</c>.</summary>
internal enum ProxyMapping
{
    Decoded,

    /// <summary>The path is matched and passed on before it is decoded.</summary>
    Encoded,

    /// <summary>The same, and <c>;parameters</c> are left out of the match.</summary>
    Servlet,
}

/// <summary>A <c>ProxyPass</c> or <c>ProxyPassMatch</c>.</summary>
internal sealed record ProxyRule
{
    public required Directive Source { get; init; }

    /// <summary>The URL path or regular expression. Inside a section, the section's.</summary>
    public required ByteString Pattern { get; init; }

    /// <summary>The back end's URL without its socket; null for <c>!</c>.</summary>
    public required ByteString? Target { get; init; }

    /// <summary>The <c>unix:path|</c> before the URL, or an empty string.</summary>
    public required ByteString Socket { get; init; }

    /// <summary>The same rule for the typed readers.</summary>
    public required UrlMapping Mapping { get; init; }

    public PcrePattern? Regex { get; init; }

    public bool IsForWholeSection { get; init; }

    /// <summary>Whether the URL is passed on as it came: <c>nocanon</c>.</summary>
    public bool IsRaw { get; init; }

    public bool Interpolates { get; init; }

    public ProxyMapping Form { get; init; }

    public static ProxyRule? Parse(Line line)
    {
        bool isInSection = line.Place.IsPerDirectory;
        int patternIndex = isInSection ? -1 : line[0] == "~" ? 1 : 0;
        if (line.Count < patternIndex + 2)
        {
            line.RefuseCount("a URL path and a URL, outside <Location>");
            return null;
        }

        string url = line[patternIndex + 1];
        string[] options = [.. line.Arguments.Skip(patternIndex + 2)];
        CheckWords(line, url, options);

        // In a section, mod_proxy takes the section's text for a regex exactly where it looks like a wildcard.
        string pattern = isInSection ? SectionKinds.PatternOf(line.Place.Section) : line[patternIndex];
        bool isRegex = patternIndex == 1 || line.Is("ProxyPassMatch") || (isInSection && Wildcard.IsPattern(pattern));
        ByteString target = line.BytesOf(url);
        int socketLength = target.BeginsInAnyCase("unix:") ? target.IndexOf('|') + 1 : 0;
        return new ProxyRule
        {
            Source = line.Directive,
            Pattern = line.BytesOf(pattern),
            Target = url == "!" ? null : target[socketLength..],
            Socket = target[..socketLength],
            Mapping = new UrlMapping(line.Directive, pattern, isRegex, url == "!" ? null : url),
            Regex = isRegex ? RegexOf(line, patternIndex, pattern) : null,
            IsForWholeSection = isInSection,
            IsRaw = Array.Exists(options, word => word.Is("nocanon")),
            Interpolates = Array.Exists(options, word => word.Is("interpolate")),
            Form = FormOf(options),
        };
    }

    private static PcrePattern RegexOf(Line line, int index, string pattern) =>
        index < 0 ? line.Server.Pattern(line.BytesOf(pattern), ignoreCase: false, line.Directive) : line.Regex(index);

    private static ProxyMapping FormOf(string[] options)
    {
        if (Array.Exists(options, word => word.Is("mapping=servlet")))
        {
            return ProxyMapping.Servlet;
        }

        return Array.Exists(options, word => word.Is("mapping=encoded")) ? ProxyMapping.Encoded : ProxyMapping.Decoded;
    }

    private static void CheckWords(Line line, string url, string[] options)
    {
        int stray = Array.FindIndex(options, word => !word.Contains('=') && word.Lower() is not ("nocanon" or "interpolate" or "noquery"));
        if (stray >= 0 && line.Place.IsPerDirectory && url.StartsWith('/'))
        {
            line.RefusePlace("with a URL path", line.Place.Base, "Leave the path out: the section gives it.");
        }
        else if (stray >= 0)
        {
            string fault = $"'{Problem.Brief(options[stray])}' is neither key=value nor one of: nocanon, interpolate, noquery";
            line.Refuse(fault, line.Count - options.Length + stray);
        }
        else if (url != "!" && !Urls.IsUrl(url))
        {
            line.Refuse("the target must be a URL, or !");
        }
    }
}
