namespace ApacheConf;

/// <summary>A diagnostic before it has a place.</summary>
internal readonly record struct Problem(DiagnosticSeverity Severity, string Code, string Message)
{
    public static Problem Error(string code, string message) => new(DiagnosticSeverity.Error, code, message);

    public static Problem Warning(string code, string message) => new(DiagnosticSeverity.Warning, code, message);

    /// <summary>Text from a configuration, cut to a length that suits a message.</summary>
    public static string Brief(string text, int most = 80) =>
        text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)] + "...";
}
