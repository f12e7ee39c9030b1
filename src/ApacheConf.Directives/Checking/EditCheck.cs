using System.Text.RegularExpressions;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>Finds what a check says of the edited text, and did not say without the unsaved edits.</summary>
internal static partial class EditCheck
{
    [GeneratedRegex(":[0-9]+")]
    private static partial Regex LineNumbers { get; }

    public static List<Diagnostic> AddedProblems(ApacheConfig config, CancellationToken cancellation)
    {
        LoadedConfig after = config.Preview(throwOnError: false).Loaded;
        Lazy<LoadedConfig> before = new(config.LoadUnedited);

        // Until a save, the load's own Effective is the unedited tree, which spares a third load.
        LoadedTree unedited = (config.HasSaved ? before.Value : config.Loaded).Effective;
        int? host = EditedHost.Between(unedited.Nodes, after.Effective.Nodes);
        bool standsAlone = host is { } row && !Checker.BearsOnOtherHosts(unedited[row]) && !Checker.BearsOnOtherHosts(after.Effective[row]);
        CheckOptions options = new() { OnlyHost = standsAlone ? host : null };
        IReadOnlyList<Diagnostic> now = Checker.Check(after, options, cancellation);
        if (now.Count == 0)
        {
            return [];
        }

        // An edit that mends an error does not add the faults which that error had hidden.
        IReadOnlyList<Diagnostic> earlier = Checker.Check(before.Value, options with { LooksPastErrors = true }, cancellation);
        Dictionary<Fingerprint, int> old = earlier.CountBy(Fingerprint.Of).ToDictionary();
        return [.. now.Where(found => found.Code is DiagnosticCodes.StoppedAtLimit or DiagnosticCodes.TooManyDiagnostics || !TakeOld(found))];

        // An error that has become a warning is nothing new.
        bool TakeOld(Diagnostic found) => Take(Fingerprint.Of(found)) || Take(Fingerprint.Of(found) with { Severity = DiagnosticSeverity.Error });

        bool Take(Fingerprint print) => old.GetValueOrDefault(print) > 0 && old[print]-- > 0;
    }

    /// <summary>A diagnostic without line numbers, which an edit above it shifts.</summary>
    private sealed record Fingerprint(DiagnosticSeverity Severity, string Code, string File, string? Line, string Message)
    {
        public static Fingerprint Of(Diagnostic found) =>
            new(found.Severity, found.Code, found.Location.File, found.SourceLine?.Trim(), LineNumbers.Replace(found.Message, ""));
    }
}
