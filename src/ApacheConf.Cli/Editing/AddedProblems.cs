using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Editing;

/// <summary>What a check finds after an edit and did not find before it.</summary>
/// <param name="Diagnostics">The new errors and warnings, placed in the edited text.</param>
/// <param name="IsComplete">False where the check stopped at a limit, so that there may be more.</param>
internal sealed record AddedProblems(IReadOnlyList<Diagnostic> Diagnostics, bool IsComplete)
{
    public static AddedProblems None { get; } = new([], IsComplete: true);

    public bool IsSurelyHarmless => IsComplete && !Diagnostics.HasErrors();

    public static AddedProblems Of(ApacheConfig edited)
    {
        IReadOnlyList<Diagnostic> added = edited.CheckEdits();
        return new AddedProblems(
            [.. added.Where(found => found.Code != DiagnosticCodes.TooManyDiagnostics)],
            IsComplete: !added.HasCode(DiagnosticCodes.StoppedAtLimit, DiagnosticCodes.TooManyDiagnostics));
    }

    /// <summary>The notes that introduce <see cref="Diagnostics"/>.</summary>
    public IEnumerable<string> Notes(bool isRefused)
    {
        if (!IsComplete)
        {
            string outcome = isRefused ? ", so nothing was changed" : "";
            yield return $"the edit could not be checked in full{outcome}: check stops at a limit, and names it.";
        }

        int errors = Diagnostics.Count(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        if (errors > 0)
        {
            string outcome = isRefused ? ", so nothing was changed" : " (--check would refuse it)";
            yield return $"the edit adds {Wording.Counted(errors, "error")}{outcome}:";
        }
        else if (Diagnostics.Count > 0)
        {
            yield return $"the edit adds {Wording.Counted(Diagnostics.Count, "warning")}:";
        }
    }
}
