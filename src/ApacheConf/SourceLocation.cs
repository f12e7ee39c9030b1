namespace ApacheConf;

/// <summary>A place in a file. Lines and columns count from 1; a tab is one column.</summary>
public sealed record SourceLocation
{
    /// <summary>Makes a place that lies on one line.</summary>
    public SourceLocation(string file, int line, int column)
        : this(file, line, column, line)
    {
    }

    /// <summary>Makes a place that is continued to <paramref name="endLine"/>.</summary>
    public SourceLocation(string file, int line, int column, int endLine)
    {
        ArgumentNullException.ThrowIfNull(file);
        File = file;
        Line = line;
        Column = column;
        EndLine = endLine;
    }

    /// <summary>The path as httpd would name it: absolute, with forward slashes and with links unresolved.</summary>
    public string File { get; }

    /// <summary>The line on which the text starts.</summary>
    public int Line { get; }

    /// <summary>The column at which the text starts, in UTF-16 code units.</summary>
    public int Column { get; }

    /// <summary>
    /// The last line of a continued directive or section header. httpd's own messages give this line.
    /// </summary>
    public int EndLine { get; }

    /// <summary>Returns <c>file:line</c>.</summary>
    public override string ToString() => $"{File}:{Line}";

    internal static SourceLocation StartOf(string file) => new(file, 1, 1, 1);
}
