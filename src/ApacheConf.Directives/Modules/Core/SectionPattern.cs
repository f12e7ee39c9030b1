using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The header of a <c>&lt;Directory&gt;</c>, <c>&lt;Location&gt;</c>, <c>&lt;Files&gt;</c> or <c>&lt;Proxy&gt;</c>.</summary>
internal sealed class SectionPattern : IReachable, INeedsText
{
    private readonly DirectiveContexts _kind;
    private readonly bool _ignoresCase;

    private SectionPattern(Line line)
    {
        Section = line.Directive;
        _kind = SectionKinds.Of(Section);
        _ignoresCase = line.Server.FilesIgnoreCase && _kind is DirectiveContexts.Files or DirectiveContexts.Directory;

        string written = SectionKinds.PatternOf(Section);
        int skip = _kind == DirectiveContexts.Proxy && written.BeginsInAnyCase("proxy:") ? "proxy:".Length : 0;
        if (SectionKinds.IsRegex(Section))
        {
            Regex = line.Regex(SectionKinds.PatternIndex(Section), _ignoresCase, skip);
            Text = Regex.Text;
        }
        else if (_kind == DirectiveContexts.Directory)
        {
            string folder = line.Server.Config.Paths.AbsoluteArgument(written, null);
            Text = InCase(ConfigPath.Join(folder, ""));
        }
        else
        {
            Text = InCase(line.BytesOf(written[skip..]));
        }

        IsWildcard = Regex is null && Wildcard.IsPattern(Text.AsSpan());
    }

    public Directive Section { get; }

    /// <summary>The pattern. A plain folder's ends in a slash, and on Windows it is in lower case.</summary>
    public ByteString Text { get; }

    public PcrePattern? Regex { get; }

    public bool IsWildcard { get; }

    // Only locations are indexed.
    IEnumerable<TextNeed> INeedsText.Needs =>
        Regex is not null ? TextNeed.Of(TextNeed.Subject, Regex) : IsWildcard ? [] : TextNeed.Of(TextNeed.Subject, Text);

    // In a path, no wildcard matches a slash, so each segment has a pattern of its own.
    private Wildcard[] Wildcards => field ??= Array.ConvertAll(Segments(Text), segment => new Wildcard(segment));

    public static SectionPattern Parse(Line line)
    {
        // A proxy's URL may be followed by key=value words.
        bool isProxy = SectionKinds.Of(line.Directive) == DirectiveContexts.Proxy;
        bool hasParameters = isProxy && line.Arguments.Skip(1).All(word => word.Contains('='));
        if (line.Count > SectionKinds.PatternIndex(line.Directive) + 1 && !hasParameters)
        {
            line.RefuseCount("one path or pattern; put quotes round one with spaces");
        }

        return new SectionPattern(line);
    }

    /// <summary>Whether the section applies. A regex's named groups become <c>MATCH_</c> variables.</summary>
    public bool Matches(Request request, ByteString subject)
    {
        if (Regex is not null)
        {
            PcreMatch? match = request.Match(Section, Regex, subject);
            foreach ((string name, ByteString value) in match?.Named.Where(_ => !request.IsBefore(CoreChanges.NamedGroups)) ?? [])
            {
                request.Environment.Set("MATCH_" + name.Upper(), value);
            }

            return match is not null;
        }

        request.Uses(Section, Text);
        subject = InCase(subject);
        if (IsWildcard)
        {
            ByteString[] segments = Segments(subject);
            return segments.Length == Wildcards.Length && segments.Zip(Wildcards).All(pair => pair.Second.IsMatch(pair.First));
        }

        return _kind switch
        {
            DirectiveContexts.Location => Urls.IsWithin(subject, Text),
            DirectiveContexts.Proxy => subject.Begins(Text),
            _ => subject == Text,
        };
    }

    public Clue ClueIn(HostContent host) => _kind switch
    {
        DirectiveContexts.Location => host.Paths.OfMapping(PathClues.TextFor(Text), Regex),
        DirectiveContexts.Files => host.Paths.OfFileNames(Text, Regex),
        DirectiveContexts.Directory when Regex is not null => host.Paths.OfFilePattern(Regex),
        DirectiveContexts.Directory when IsWildcard => host.Paths.OfFolderWildcard(Text),
        DirectiveContexts.Directory => UrlIn(host) is { } url ? host.Paths.OfPrefix(url) : Clue.None,
        _ => ProxyModule.ClueOfSection(this, host),
    };

    /// <summary>The URL path of a <c>&lt;Directory&gt;</c>, with its slash; null where the host has none.</summary>
    public ByteString? UrlIn(HostContent host)
    {
        if (Regex is null && !IsWildcard)
        {
            return host.Paths.UrlInOrUnder(Text);
        }

        return ClueIn(host).Meets is [Tweak.Path first, ..] ? Urls.FolderOf(Urls.Unescape(first.Value, _ => true)) : null;
    }

    private ByteString InCase(ByteString text) => _ignoresCase ? text.Lower() : text;

    private ByteString[] Segments(ByteString text) => _kind == DirectiveContexts.Proxy ? [text] : text.Split('/');
}
