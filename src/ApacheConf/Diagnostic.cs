namespace ApacheConf;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum DiagnosticSeverity
{
    /// <summary>The text was read, but is probably not what its author meant.</summary>
    Warning,

    /// <summary>The configuration cannot be used as it is.</summary>
    Error,
}

/// <summary>One problem, with its place and what to do about it.</summary>
public sealed class Diagnostic
{
    /// <summary>Makes a diagnostic with no <see cref="Chain"/> and no <see cref="SourceLine"/>.</summary>
    public Diagnostic(DiagnosticSeverity severity, string code, string message, SourceLocation location)
        : this(new Problem(severity, code, message), location)
    {
        ArgumentNullException.ThrowIfNull(code);
        ArgumentNullException.ThrowIfNull(message);
        ArgumentNullException.ThrowIfNull(location);
    }

    internal Diagnostic(
        Problem problem,
        SourceLocation location,
        IReadOnlyList<SourceLocation>? chain = null,
        string? sourceLine = null)
    {
        (Severity, Code, Message) = problem;
        Location = location;
        EndColumn = location.Column;
        Chain = chain ?? [];
        SourceLine = sourceLine;
    }

    /// <summary>Whether this is an error or a warning.</summary>
    public DiagnosticSeverity Severity { get; }

    /// <summary>
    /// The kind of problem: one of <see cref="DiagnosticCodes"/>, or a lint rule's own code. Codes keep their meaning;
    /// messages may be reworded.
    /// </summary>
    public string Code { get; }

    /// <summary>
    /// What is wrong and how to mend it. It can quote the configuration, control characters included.
    /// </summary>
    public string Message { get; }

    /// <summary>Where the problem is.</summary>
    public SourceLocation Location { get; }

    /// <summary>
    /// The column just past the text that the problem is about, on the line where that text starts.
    /// It equals the starting column where the problem is about no particular text.
    /// </summary>
    public int EndColumn { get; internal init; }

    /// <summary>The <c>Include</c> and <c>Use</c> lines that led to <see cref="Location"/>, nearest first.</summary>
    public IReadOnlyList<SourceLocation> Chain { get; }

    /// <summary>
    /// The line at <see cref="Location"/>. Null where there is none, it is very long, or it may hold a secret.
    /// </summary>
    public string? SourceLine { get; }

    /// <summary>The name of the rule that found it; null where it has only its <see cref="Code"/>.</summary>
    public string? Rule { get; internal init; }

    /// <summary>What the package of the rule keeps with its finding.</summary>
    internal object? Evidence { get; private init; }

    internal bool IsError => Severity == DiagnosticSeverity.Error;

    /// <summary>
    /// Returns <c>file:line:column: error AC1234: message</c>, the form that editors and CI annotate.
    /// A <see cref="Rule"/> follows in brackets.
    /// </summary>
    public override string ToString() =>
        $"{Location.File}:{Location.Line}:{Location.Column}: {(IsError ? "error" : "warning")} {Code}: {Message}"
        + (Rule is null ? "" : $" [{Rule}]");

    internal Diagnostic FoundBy(string rule, object? evidence) =>
        new(new Problem(Severity, Code, Message), Location, Chain, SourceLine)
        {
            EndColumn = EndColumn,
            Rule = rule,
            Evidence = evidence,
        };

    internal Diagnostic As(DiagnosticSeverity severity) =>
        new(new Problem(severity, Code, Message), Location, Chain, SourceLine) { EndColumn = EndColumn, Rule = Rule };
}
