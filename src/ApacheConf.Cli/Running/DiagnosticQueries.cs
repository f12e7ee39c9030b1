namespace ApacheConf.Cli.Running;

/// <summary>What the command asks of a list of diagnostics.</summary>
internal static class DiagnosticQueries
{
    public static bool HasErrors(this IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    public static bool HasCode(this IEnumerable<Diagnostic> diagnostics, params string[] codes) =>
        diagnostics.Any(diagnostic => codes.Contains(diagnostic.Code));
}
