using ApacheConf.Editing;

namespace ApacheConf.Directives.Upgrading;

/// <summary>Why a line is left as it is.</summary>
/// <param name="Line">The line, or the first of several that are left together.</param>
/// <param name="Reason">Sentences for the user.</param>
internal sealed record Obstacle(Directive Line, string Reason)
{
    /// <summary>The request that shows it.</summary>
    public RequestDifference? Difference { get; init; }
}

/// <summary>
/// Collects what an upgrade leaves and warns of. Each step works on a load of its own, so it must report before its
/// edits are made: the lines are then found in the configuration itself.
/// </summary>
internal sealed class UpgradeReport(ApacheConfig config)
{
    private readonly List<Obstacle> _left = [];
    private readonly List<(Directive Line, Problem Problem)> _pending = [];
    private readonly List<Diagnostic> _warnings = [];
    private int _found;

    public IReadOnlyList<Diagnostic> Warnings => [.. _warnings.DistinctBy(warning => (warning.Location, warning.Message))];

    public bool HasLeft => _left.Count > 0;

    public IReadOnlyList<LeftLine> Left =>
    [
        .. _left.GroupBy(obstacle => obstacle.Line.Location)
            .Select(OneOf)
            .Select(obstacle => new LeftLine(obstacle, Counterparts.LocationNow(obstacle.Line)))
            .OrderBy(line => line.Location.File, StringComparer.Ordinal)
            .ThenBy(line => line.Location.Line),
    ];

    public void Leave(IEnumerable<Obstacle> obstacles) => _left.AddRange(obstacles);

    public void Warn(Directive line, Problem problem) => _pending.Add((line, problem));

    /// <summary>Forgets what was reported since the last <see cref="Commit"/>.</summary>
    public void Discard()
    {
        _left.RemoveRange(_found, _left.Count - _found);
        _pending.Clear();
    }

    /// <summary>Finds the reported lines in the configuration, and then makes the step's edits. What an earlier step left, they may rewrite.</summary>
    public void Commit(IEnumerable<LineEdit> edits)
    {
        HashSet<Obstacle> earlier = [.. _left.Take(_found).Where(IsStillThere)];
        Directive?[] own = EditableLines.Find([.. _left.Skip(_found).Select(obstacle => obstacle.Line), .. _pending.Select(warning => warning.Line)], config);
        int next = 0;
        for (; _found < _left.Count; _found++)
        {
            _left[_found] = _left[_found] with { Line = own[next++] ?? _left[_found].Line };
        }

        _warnings.AddRange(_pending.Select(warning => Diagnose(own[next++] ?? warning.Line, warning.Problem)));
        _pending.Clear();
        LineEdit.MakeAll(edits, config);
        _found -= _left.RemoveAll(obstacle => earlier.Contains(obstacle) && !IsStillThere(obstacle));
    }

    // That an answer differs on 2.4 says less than any other reason for the same line, but it has the request.
    private static Obstacle OneOf(IEnumerable<Obstacle> ofOneLine) =>
        ofOneLine.OrderBy(obstacle => obstacle.Reason == LeftReasons.DiffersOn24).First() with
        {
            Difference = ofOneLine.Select(obstacle => obstacle.Difference).FirstOrDefault(difference => difference is not null),
        };

    private static bool IsStillThere(Obstacle obstacle) => !obstacle.Line.Row.Has(Tree.NodeFlags.Removed);

    private static Diagnostic Diagnose(Directive line, Problem problem) =>
        line.Parent is null ? new Diagnostic(problem, line.Location) : line.Diagnose(problem);
}
