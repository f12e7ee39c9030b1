namespace ApacheConf.Directives;

/// <summary>A stretch of text. Lines and columns count from 1, and columns in UTF-16 code units.</summary>
public sealed record SourceRange
{
    internal SourceRange(string? targetPath, int line, int column, int endLine, int endColumn) =>
        (TargetPath, Line, Column, EndLine, EndColumn) = (targetPath, line, column, endLine, endColumn);

    /// <summary>The file on this machine, as in <see cref="Inclusion.TargetPath"/>. Null for a text that has no file.</summary>
    public string? TargetPath { get; }

    /// <summary>The line on which it starts.</summary>
    public int Line { get; }

    /// <summary>The column at which it starts.</summary>
    public int Column { get; }

    /// <summary>The line on which it ends.</summary>
    public int EndLine { get; }

    /// <summary>The column just past its end.</summary>
    public int EndColumn { get; }

    /// <summary>Returns <c>file:line:column-line:column</c>.</summary>
    public override string ToString() => $"{TargetPath}:{Line}:{Column}-{EndLine}:{EndColumn}";

    internal SourceRange Through(SourceRange last) => new(TargetPath, Line, Column, last.EndLine, last.EndColumn);
}
