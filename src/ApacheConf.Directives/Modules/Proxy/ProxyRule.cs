using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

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
public sealed class ProxyRule : MappingRule
{
    private readonly string[] _options;

    private ProxyRule(Line line, int patternIndex, bool isRegex, string[] options)
        : base(line, patternIndex, line[patternIndex + 1] == "!" ? -1 : patternIndex + 1, isRegex)
    {
        _options = options;
        ByteString url = line.Bytes(patternIndex + 1);
        Socket = url[..(url.BeginsInAnyCase("unix:") ? url.IndexOf('|') + 1 : 0)];
        To = Target is null ? null : url[Socket.Length..];
        Regex = isRegex ? RegexOf(line, patternIndex, Pattern) : null;
        Form = FormOf(options);
    }

    /// <summary>The back end or balancer, with the line's <c>key=value</c> words. Null for <c>ProxyPass path !</c>.</summary>
    public Backend? Backend => Target is null ? null : field ??= new Backend(Source, Target, _options);

    /// <summary><c>nocanon</c>: whether the path is passed on as it came.</summary>
    public bool IsNoCanon => Has("nocanon");

    /// <summary><c>noquery</c>: whether the query is kept out of the file name that a back end gets.</summary>
    public bool IsNoQuery => Has("noquery");

    /// <summary><c>interpolate</c>: whether a <c>${NAME}</c> may stand for a variable of the request.</summary>
    public bool Interpolates => Has("interpolate");

    /// <summary>The <c>unix:path|</c> that stood before <see cref="MappingRule.To"/>, or nothing.</summary>
    internal ByteString Socket { get; }

    internal ProxyMapping Form { get; }

    private protected override bool MatchesAsWritten => !Interpolates && Form != ProxyMapping.Servlet;

    internal static ProxyRule? Parse(Line line)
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
        return new ProxyRule(line, patternIndex, isRegex, options);
    }

    /// <summary>The same rule with its pattern and its target changed.</summary>
    internal ProxyRule With(Func<ByteString, ByteString> change)
    {
        ProxyRule copy = (ProxyRule)MemberwiseClone();
        (copy.From, copy.To) = (change(From), To is null ? null : change(To));
        return copy;
    }

    // The other rule may have more parameters.
    internal override bool ActsLike(MappingRule other) =>
        other is ProxyRule proxy
        && (proxy.Socket, proxy.IsNoCanon) == (Socket, IsNoCanon)
        && _options.Where(word => word.Contains('=')).All(proxy.Has);

    // mod_proxy appends the whole path to a target that uses no group.
    internal override ByteString? TargetFor(ByteString path)
    {
        ByteString? url = base.TargetFor(path);
        return Regex is not null && To is not null && url == To ? url + path : url;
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

    private bool Has(string option) => Array.Exists(_options, word => word.Is(option));
}
