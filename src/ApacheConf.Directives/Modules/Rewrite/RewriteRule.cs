using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

/// <summary>A <c>RewriteRule</c> and the conditions above it.</summary>
public sealed partial class RewriteRule : IDirectiveValue, IHasSynonyms, IReachable, INeedsText
{
    private RewriteRule(Line line)
    {
        (Source, Pattern, Substitution) = (line.Directive, line[0], line[1]);
        string[] written = RewriteWords.Flags(line);
        Flags = written.AsReadOnly();
        Parsed = RuleFlags.Parse(line, written);
        IsNegated = line[0].StartsWith('!');
        Regex = line.Regex(0, Parsed.Has(RewriteFlags.NoCase), skip: IsNegated ? 1 : 0);

        ByteString output = line.Bytes(1);
        Substitutes = output != "-" && !Answers;

        // A final "?" drops the query, unless the rule appends that.
        bool endsInMark = output.EndsWith('?');
        bool appends = Parsed.Has(RewriteFlags.AppendQuery);
        SplitsAtLastMark = Parsed.Has(RewriteFlags.LastQuestionMark) || (endsInMark && appends);
        TakesNoQuery = endsInMark ? !appends : Parsed.Has(RewriteFlags.DiscardQuery) && !output.Contains('?');
        Output = new RewriteTemplate(endsInMark && !appends ? output[..^1] : output);
    }

    /// <summary>The regular expression, with any leading <c>!</c>.</summary>
    public string Pattern { get; }

    /// <summary>The substitution, or <c>-</c>.</summary>
    public string Substitution { get; }

    /// <summary>The flags as they are written, such as <c>L</c> and <c>R=301</c>.</summary>
    public IReadOnlyList<string> Flags { get; }

    /// <summary>The conditions, in order.</summary>
    public IReadOnlyList<RewriteCondition> Conditions { get; internal set; } = [];

    /// <summary>The regular expression without the <c>!</c>.</summary>
    public string Operand => IsNegated ? Pattern[1..] : Pattern;

    /// <summary><c>[NC]</c>: whether the pattern ignores case.</summary>
    public bool IgnoresCase => Has(RewriteFlags.NoCase);

    /// <summary>Whether the rule is for what its pattern does not match.</summary>
    public bool IsNegated { get; }

    /// <summary>The substitution as its parts. Null where the URL stays as it is: for <c>-</c>, and with an <see cref="AnswerStatus"/>.</summary>
    public RewriteTemplate? ParsedSubstitution => Substitutes ? Output : null;

    /// <summary>The flags, whichever of their names they are written by.</summary>
    public RewriteFlags ParsedFlags => Parsed.Set;

    /// <summary>Whether no later rule of its list runs once it applies: with <c>[L]</c>, <c>[END]</c>, <c>[P]</c>, <c>[PT]</c> or an <see cref="AnswerStatus"/>.</summary>
    public bool IsLast => Answers || Has(RewriteFlags.Last | RewriteFlags.End | RewriteFlags.Proxy | RewriteFlags.PassThrough);

    /// <summary>The status with which it sends the client elsewhere; else null.</summary>
    /// <remarks>
    /// A substitution that is a full URL gives 302 without <c>[R]</c>. httpd makes an exception where that URL names
    /// the very server that has the request, which only a simulation can tell.
    /// </remarks>
    public int? RedirectStatus =>
        Substitutes && !Has(RewriteFlags.Proxy | RewriteFlags.PassThrough) && (Has(RewriteFlags.Redirect) || GivesUrl) ? Parsed.Code : null;

    /// <summary>The status with which it ends the request, as <c>[F]</c>, <c>[G]</c> and <c>[R=404]</c> do; else null.</summary>
    public int? AnswerStatus => Answers ? Parsed.Code : null;

    /// <summary>Whether the request's query is lost: by <c>[QSD]</c>, by a final <c>?</c>, or by a new query without <c>[QSA]</c>.</summary>
    public bool DropsQuery => Substitutes && (TakesNoQuery || Has(RewriteFlags.DiscardQuery)
        || (!Has(RewriteFlags.AppendQuery) && Output.Parts.Any(part => part.Kind == RewritePartKind.Text && part.Bytes.Contains('?'))));

    /// <summary>Where <c>[P]</c> or <c>[H=proxy:…]</c> sends the request; else null.</summary>
    public Backend? Backend => field ??= Substitutes && Has(RewriteFlags.Proxy)
        ? new Backend(Source, Output.WithoutEscapes)
        : Backend.OfHandler(Source, Handler?.WithoutEscapes);

    /// <summary>How many rules <c>[S=…]</c> passes over; else 0.</summary>
    public int Skip => Parsed.Skip;

    /// <summary>The name and the value of each <c>[E=…]</c>. A null value removes the variable.</summary>
    public IReadOnlyList<KeyValuePair<string, RewriteTemplate?>> Variables => [.. Parsed.Variables.Select(variable => variable.AsAssignment())];

    /// <summary>The text of each <c>[CO=…]</c>. httpd cuts it into fields only after it has expanded it.</summary>
    public IReadOnlyList<RewriteTemplate> Cookies => Parsed.Cookies;

    /// <summary>The type of <c>[T=…]</c>, or null.</summary>
    public RewriteTemplate? ContentType => Parsed.Type;

    /// <summary>The handler of <c>[H=…]</c>, or null.</summary>
    public RewriteTemplate? Handler => Parsed.Handler;

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    (string Name, string[] Words) IHasSynonyms.PlainSpelling => ("rewriterule", [Pattern, Substitution, Parsed.ToString()]);

    internal RuleFlags Parsed { get; }

    internal PcrePattern Regex { get; }

    internal RewriteTemplate Output { get; }

    /// <summary>Whether it changes the URL.</summary>
    internal bool Substitutes { get; }

    internal bool Answers => Parsed.Answers;

    /// <summary>Whether the result has no query, so that a <c>?</c> in it is part of the path.</summary>
    internal bool TakesNoQuery { get; }

    /// <summary>The lines of its conditions.</summary>
    internal IEnumerable<Directive> ConditionLines => Conditions.Select(condition => condition.Source);

    internal bool SplitsAtLastMark { get; }

    private bool GivesUrl => RewrittenUrls.IsAbsolute(Output.WithoutEscapes) || Output.Text.Begins("%{REQUEST_SCHEME}://");

    IEnumerable<TextNeed> INeedsText.Needs => RuleSkipping.NeedsOf(this);

    internal bool IsForSubrequests => !Has(RewriteFlags.NoSubrequest | RewriteFlags.Redirect);

    /// <summary>Returns the conditions and then the rule, each on a line.</summary>
    public override string ToString() => string.Join('\n', ConditionLines.Append(Source));

    // The headers that the substitution uses are worth trying with other values.
    Clue IReachable.ClueIn(HostContent host)
    {
        // A folder's rules see the path from that folder on.
        Directive outer = Source.Ancestors().First(section => section.Parent is null || SectionKinds.Of(section) == DirectiveContexts.Directory);
        ByteString folder = outer.Parsed<SectionPattern>() is { } directory ? directory.UrlIn(host) ?? "/"
            : outer.View.Owner.IsHtaccess ? host.UrlOfHtaccess(outer) : "";
        Clue pattern = host.Paths.OfUrlPattern(Regex, folder).NegatedIf(IsNegated);
        string[] used = [.. Output.VariablesRead().Where(name => name.Begins("HTTP"))];
        return pattern with { Misses = [.. pattern.Misses, .. host.Variables.Among(used, []).Misses] };
    }

    internal static RewriteRule? Parse(Line line) => RewriteWords.AreThere(line, "a pattern and a substitution") ? new RewriteRule(line) : null;

    internal bool Has(RewriteFlags flags) => Parsed.Has(flags);
}
