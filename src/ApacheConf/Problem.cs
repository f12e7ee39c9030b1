namespace ApacheConf;

/// <summary>A diagnostic before it has a place.</summary>
internal readonly record struct Problem(DiagnosticSeverity Severity, string Code, string Message)
{
    public static Problem Error(string code, string message) => new(DiagnosticSeverity.Error, code, message);

    public static Problem Warning(string code, string message) => new(DiagnosticSeverity.Warning, code, message);

    /// <summary>Text from a configuration, cut to a length that suits a message.</summary>
    public static string Brief(string text, int maxLength = 80) => text.Length <= maxLength
        ? text
        : text[..(char.IsHighSurrogate(text[maxLength - 1]) ? maxLength - 1 : maxLength)] + "...";

    public static string Brief(Text.ByteString bytes, int maxLength = 80) => Brief(bytes.ToString(), maxLength);
}
