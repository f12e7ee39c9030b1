using System.Text;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Authoring;

/// <summary>The logical lines of one file, comments and closing tags too. Safe for many threads.</summary>
internal sealed class WrittenFile
{
    private readonly Lazy<WrittenLine[]> _lines;

    public WrittenFile(WrittenFiles files, Reading[] readings)
    {
        (Files, Readings) = (files, readings);
        _lines = new(Split);
    }

    public WrittenFiles Files { get; }

    /// <summary>One for each time that it is included.</summary>
    public IReadOnlyList<Reading> Readings { get; }

    public string Path => Readings[0].Path;

    public SourceText Source => Readings[0].Source;

    /// <summary>After a final line end comes an empty line, where the next one would be typed.</summary>
    public IReadOnlyList<WrittenLine> Lines => _lines.Value;

    /// <summary>The rows of the tree, by where their line starts.</summary>
    public ILookup<int, int> Rows => field ??= Files.Rows[Source].ToLookup(row => Files.Config.Written.Nodes[row].Start);

    /// <summary>A place beyond the end of its line, or of the file, is taken for that end.</summary>
    public Cursor CursorAt(int line, int column)
    {
        WrittenLine logical = Lines[NumberAt(line)];
        return new Cursor(logical, logical.OffsetAt(Math.Clamp(line, 1, Source.LineStarts.Length), Math.Max(1, column)));
    }

    public IEnumerable<WrittenLine> LinesBetween(int line, int endLine) => Lines.Take(NumberAt(line)..(NumberAt(endLine) + 1));

    // A continuation can part a word.
    public bool MayHave(string text) => Encoding.UTF8.GetString(Source.Text.Span).Contains(text, StringComparison.OrdinalIgnoreCase)
        || Source.LineStarts.Length > Source.LogicalStarts.Length + 1;

    private int NumberAt(int line)
    {
        int start = Source.LineStarts[Math.Clamp(line, 1, Source.LineStarts.Length) - 1];
        int found = Array.BinarySearch(Source.LogicalStarts, start);
        return start == Source.Text.Length ? Lines.Count - 1 : found >= 0 ? found : ~found - 1;
    }

    private WrittenLine[] Split()
    {
        int[] starts = Source.Text.Span is [] or [.., (byte)'\n'] ? [.. Source.LogicalStarts, Source.Text.Length] : Source.LogicalStarts;
        LineNesting nesting = new(starts.Select(Source.LineAt), Files.Config.Options);
        return [.. nesting.Lines.Select(line => new WrittenLine(this, line, starts[line.Number]))];
    }
}
