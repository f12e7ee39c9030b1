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

    public Trial Try(SimulatedRequest request)
    {
        request = request with { Url = WholeUrl(request.Url), Time = request.Time ?? time };
        AnswerPair answers = new(
            old.Simulator.Simulate(request, cancellation),
            @new.Simulator.Simulate(request, cancellation));
        List<ChangedLines.Entry> met = [];
        _oldLines.Meet(answers.Old, met);
        _newLines.Meet(answers.New, met);
        Trial trial = new(answers, met.Exists(entry => entry.Own.Count > 0));
        if (!answers.IsDecided)
        {
            return WithDoubt(trial, met);
        }

        met.ForEach(entry => entry.MarkReached());
        string[] parts = answers.Difference(roots);
        if (parts.Length == 0)
        {
            return trial;
        }

        DirectiveChange[] causes = new Blame(answers, parts).CausesAmong(met);
        string[] places = PlacesOf(causes);
        string key = string.Join('\n', [.. parts, .. places]);
        return trial with { Key = key, Parts = parts, Causes = causes, Places = places };
    }

    // Where both sides are undecided and no change was met, both do the same, whatever that is.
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

    // A new rule is one difference, whichever of its conditions a request meets.
    // A file that several hosts include, or a macro, is one line to its author.
    private static string[] PlacesOf(DirectiveChange[] causes)
    {
        bool hasRule = Array.Exists(causes, cause => cause.Line.Is("RewriteRule"));
        IEnumerable<string> places = causes
            .Where(cause => !(hasRule && cause.Line.Is("RewriteCond")))
            .Select(cause => cause.Line.Location.ToString());
        return [.. places.Distinct().Order(StringComparer.Ordinal)];
    }

    // Both sides must get the same URL, also where their main servers' names differ.
    private string WholeUrl(string url) =>
        url.StartsWith('/') ? RequestUrl.Parse(url, @new.Site.DefaultHost).ToString() : url;
}
