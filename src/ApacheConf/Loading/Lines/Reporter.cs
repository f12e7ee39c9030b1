using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Gives each problem of a load its place, and collects them up to the limit.</summary>
internal sealed class Reporter(NodeTable nodes, int maxDiagnostics)
{
    private readonly HashSet<Warning> _warned = [];

    public DiagnosticList Diagnostics { get; } = new(maxDiagnostics);

    /// <summary>False once further warnings would be left out, so that they need not be worked out.</summary>
    public bool WantsWarnings => !Diagnostics.Drops(DiagnosticSeverity.Warning);

    /// <summary>
    /// Reports at a node, or at one of its arguments. A subject tells its warnings of one kind apart.
    /// </summary>
    public void Report(Problem problem, int row, int argument = -1, string subject = "")
    {
        if (IsNew(problem with { Code = problem.Code + subject }, nodes[row].Reading, nodes[row].Start, argument))
        {
            Add(nodes.Diagnose(problem, row, argument));
        }
    }

    /// <summary>Reports at a line, or at the byte <paramref name="within"/> it.</summary>
    public void Report(Problem problem, in SourceLine line, int within = 0, bool secret = false)
    {
        if (IsNew(problem, line.Reading, line.Start, within))
        {
            Add(nodes.DiagnoseLine(problem, line.Reading, line.Start, within, secret));
        }
    }

    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.IsError && Diagnostics.Drops(DiagnosticSeverity.Error))
        {
            Problem limit = Problems.Limit("diagnostics", maxDiagnostics, nameof(LoadLimits.MaxDiagnostics));
            throw new LoadStoppedException(limit);
        }

        Diagnostics.Add(diagnostic);
    }

    /// <summary>Gives a stop that has no place yet the line at <paramref name="start"/>.</summary>
    public void Place(LoadStoppedException stop, int reading, int start) =>
        stop.Placed = nodes.DiagnoseLine(stop.Problem, reading, start);

    // A line that is read many times, in a macro or a shared file, gets each warning once.
    private bool IsNew(Problem problem, int reading, int start, int within) =>
        problem.Severity == DiagnosticSeverity.Error
        || (WantsWarnings && _warned.Add(new Warning(nodes.Readings[reading].Source, start, within, problem.Code)));

    private sealed record Warning(SourceText Source, int Start, int Within, string Code);
}
