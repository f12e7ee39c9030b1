using System.Text.RegularExpressions;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Editing;

/// <summary>What a check finds after an edit and did not find before it.</summary>
/// <param name="Diagnostics">The new errors and warnings, placed in the edited text.</param>
/// <param name="IsComplete">False where the check stopped at a limit, so that there may be more.</param>
internal sealed partial record AddedProblems(IReadOnlyList<Diagnostic> Diagnostics, bool IsComplete)
{
    public static AddedProblems None { get; } = new([], IsComplete: true);

    public bool IsSurelyHarmless => IsComplete && !Diagnostics.HasErrors();

    public static AddedProblems Between(IReadOnlyList<Diagnostic> before, IReadOnlyList<Diagnostic> after)
    {
        Dictionary<Fingerprint, int> old = before.CountBy(Fingerprint.Of).ToDictionary();
        List<Diagnostic> added = [];
        foreach (Diagnostic diagnostic in after)
        {
            // An error that has become a warning is nothing new.
            Fingerprint print = Fingerprint.Of(diagnostic);
            if (!TakeOld(print) && !TakeOld(print with { Severity = DiagnosticSeverity.Error }))
            {
                added.Add(diagnostic);
            }
        }

        return new AddedProblems(added, IsComplete: !after.HasCode(DiagnosticCodes.StoppedAtLimit, DiagnosticCodes.TooManyDiagnostics));

        bool TakeOld(Fingerprint print) => old.GetValueOrDefault(print) > 0 && old[print]-- > 0;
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

    [GeneratedRegex(":[0-9]+")]
    private static partial Regex LineNumbers { get; }

    /// <summary>A diagnostic without line numbers, which an edit above it shifts.</summary>
    private sealed record Fingerprint(
        DiagnosticSeverity Severity,
        string Code,
        string File,
        string? Line,
        string Message)
    {
        public static Fingerprint Of(Diagnostic found)
        {
            string message = LineNumbers.Replace(found.Message, "");
            return new(found.Severity, found.Code, found.Location.File, found.SourceLine?.Trim(), message);
        }
    }
}
