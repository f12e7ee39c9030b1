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
    internal Diagnostic(Problem problem, SourceLocation location, IReadOnlyList<SourceLocation>? chain = null, string? sourceLine = null)
    {
        (Severity, Code, Message) = problem;
        Location = location;
        Chain = chain ?? [];
        SourceLine = sourceLine;
    }

    /// <summary>Whether this is an error or a warning.</summary>
    public DiagnosticSeverity Severity { get; }

    /// <summary>The kind of problem, such as <c>AC1001</c>. Codes keep their meaning; messages may be reworded.</summary>
    public string Code { get; }

    /// <summary>What is wrong and how to mend it. It can quote the configuration, control characters included.</summary>
    public string Message { get; }

    /// <summary>Where the problem is.</summary>
    public SourceLocation Location { get; }

    /// <summary>The <c>Include</c> and <c>Use</c> lines that led to <see cref="Location"/>, nearest first.</summary>
    public IReadOnlyList<SourceLocation> Chain { get; }

    /// <summary>The line at <see cref="Location"/>. Null where there is none, it is very long, or it may hold a secret.</summary>
    public string? SourceLine { get; }

    internal bool IsError => Severity == DiagnosticSeverity.Error;

    /// <summary>Returns <c>file:line:column: error AC1234: message</c>, the form that editors and CI annotate.</summary>
    public override string ToString() =>
        $"{Location.File}:{Location.Line}:{Location.Column}: {(IsError ? "error" : "warning")} {Code}: {Message}";

    internal Diagnostic As(DiagnosticSeverity severity) => new(new Problem(severity, Code, Message), Location, Chain, SourceLine);
}
