namespace ApacheConf.Cli.Running;

/// <summary>The codes of the diagnostics that the command acts on.</summary>
internal static class Codes
{
    public const string MissingFile = "AC2001";
    public const string PerlNotLoaded = "AC3007";
    public const string MacroNotLoaded = "AC3105";
    public const string StoppedAtLimit = "AC4001";
    public const string TooManyDiagnostics = "AC4002";
    public const string ChangedOnDisk = "AC5003";
    public const string ModuleNotLoaded = "AC6002";
    public const string LooksLike22 = "AC6105";
    public const string NotLinted = "AC6200";
    public const string TooLittleLinted = "AC6220";

    public static bool HasErrors(this IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    public static bool HasCode(this IEnumerable<Diagnostic> diagnostics, params string[] codes) =>
        diagnostics.Any(diagnostic => codes.Contains(diagnostic.Code));
}
