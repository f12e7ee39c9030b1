using System.Collections.Concurrent;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>Puts a request to both sides, and says whether and why the answers differ. Safe for many threads.</summary>
internal sealed class Judge(
    Side old,
    Side @new,
    Roots roots,
    List<DirectiveChange> changes,
    DateTimeOffset time,
    CancellationToken cancellation)
{
    private readonly ChangedLines _oldLines = new(changes.Select(change => (change, change.Old)));
    private readonly ChangedLines _newLines = new(changes.Select(change => (change, change.New)));
    private readonly ConcurrentDictionary<string, Undecided> _assumed = [];

    private readonly HashSet<(string File, int Line)> _changedPlaces =
    [
        .. changes.SelectMany(change => (Directive?[])[change.Old, change.New])
            .OfType<Directive>()
            .SelectMany(line => line.Is("VirtualHost") ? [] : line.Descendants().Prepend(line))
            .Select(line => (line.Location.File, line.Location.Line)),
    ];

    /// <summary>One doubt of each code whose assumption some answer has taken for true.</summary>
    public IReadOnlyList<Undecided> Assumed => [.. _assumed.Values.OrderBy(doubt => doubt.Code, StringComparer.Ordinal)];

    public Trial Try(SimulatedRequest request) => Try(request, triesEveryRule: false);

    /// <param name="request">The request.</param>
    /// <param name="triesEveryRule">For a caller that will read the whole traces.</param>
    public Trial Try(SimulatedRequest request, bool triesEveryRule)
    {
        request = request with { Url = WholeUrl(request.Url), Time = request.Time ?? time };
        AnswerPair answers = AskBoth(request, triesEveryRule);
        List<ChangedLines.Entry> met = [];
        _oldLines.Meet(answers.Old, met);
        _newLines.Meet(answers.New, met);
        Trial trial = new(answers, met.Exists(entry => entry.Own.Count > 0));
        if (!answers.IsDecided)
        {
            return WithDoubt(trial, met);
        }

        foreach (Undecided doubt in answers.Assumed)
        {
            _assumed.TryAdd(doubt.Code, doubt);
        }

        Difference[] parts = answers.Differences(roots);
        if (parts.Length == 0 && AssumedOfChange(answers) is [_, ..] open)
        {
            return WithDoubt(trial with { Answers = answers with { AssumedOfChange = open } }, met);
        }

        met.ForEach(entry => entry.MarkReached());
        if (parts.Length == 0)
        {
            return trial;
        }

        DirectiveChange[] causes = new Blame(answers, parts).CausesAmong(met);
        string[] places = [.. PlacesOf(causes), .. VersionPlacesOf(answers)];
        string key = string.Join<object>('\n', [.. parts, .. places]);
        return trial with { Key = key, Parts = parts, Causes = causes, Places = places };
    }

    private static bool Contradicts(SimulatedResponse one, SimulatedResponse other) =>
        other.AssumedFiles?.Absent.Any(absent => one.AssumedFiles?.Implied(absent.Path, absent.Kind) == true) == true;

    // Where the site's files are not here, each side assumes which exist. If one assumes a page and the other's "!-f"
    // assumes none, the first is asked again without that page, so that both see the same disk.
    private AnswerPair AskBoth(SimulatedRequest request, bool triesEveryRule)
    {
        (SimulatedResponse before, SimulatedResponse after) = (Ask(old), Ask(@new));
        return new AnswerPair(Contradicts(before, after) ? Ask(old, after) : before, Contradicts(after, before) ? Ask(@new, before) : after);

        SimulatedResponse Ask(Side side, SimulatedResponse? other = null) => side.Simulator.Ask(
            request,
            TraceDetail.All,
            exchange =>
            {
                exchange.TriesEveryRule = triesEveryRule;
                exchange.AssumedFiles.TakeAbsent(other?.AssumedFiles);
            },
            cancellation);
    }

    // "Require host a" and "Require host b" both refuse a stranger, which does not make them the same. Nor are two
    // values the same that are both unknown.
    private Undecided[] AssumedOfChange(AnswerPair answers) =>
    [
        .. answers.Assumed.Concat(new[] { answers.New, answers.Old }.SelectMany(side => side.Forwarded?.Doubts.Values.AsEnumerable() ?? []))
            .Where(doubt => _changedPlaces.Contains((doubt.Source.Location.File, doubt.Source.Location.Line))),
    ];

    // Reports an undecided request, unless both sides are undecided and it met no change. They then do the same,
    // whatever that is.
    private static Trial WithDoubt(Trial trial, List<ChangedLines.Entry> met)
    {
        AnswerPair answers = trial.Answers;
        if (met.Count == 0 && answers.Old.Status is null && answers.New.Status is null)
        {
            return trial;
        }

        Undecided doubt = answers.Doubts.First();
        return trial with { Key = $"{doubt.Code} {doubt.Source.Location}", Causes = Blame.AllIn(met) };
    }

    // The places that tell this difference from others. Conditions are left out, so that a new rule is one difference
    // whichever of them a request meets. Places are compared as text, so a line that many hosts include counts once.
    private static string[] PlacesOf(DirectiveChange[] causes)
    {
        bool hasRule = Array.Exists(causes, cause => cause.Line.IsA<RewriteRule>());
        IEnumerable<string> places = causes
            .Where(cause => !(hasRule && cause.Line.IsA<RewriteCondition>()))
            .Select(cause => cause.Line.Location.ToString());
        return [.. places.Distinct().Order(StringComparer.Ordinal)];
    }

    // Between two versions, one change of httpd is a difference for each line at which it shows.
    private IEnumerable<string> VersionPlacesOf(AnswerPair answers) => old.Site.Facts.Release == @new.Site.Facts.Release
        ? []
        : answers.VersionNotes.Append($"{(Deciders.Of(answers.New) ?? Deciders.Of(answers.Old))?.Location}");

    // Both sides must get the same URL, also where their main servers' names differ.
    private string WholeUrl(string url) =>
        url.StartsWith('/') ? RequestUrl.Parse(url, @new.Site.DefaultHost).ToString() : url;
}
