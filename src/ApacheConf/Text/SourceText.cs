using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Text;

/// <summary>The content of one file as it was loaded, however many times and under however many names it is included.</summary>
/// <remarks>Immutable. The line indexes are made on first use; a race only makes one twice.</remarks>
internal sealed class SourceText
{
    private int[]? _lineStarts;
    private int[]? _logicalStarts;

    public SourceText(ReadOnlyMemory<byte> stored, Encoding? codePage, LineGrammar grammar, string? hostPath = null)
    {
        Stored = stored;
        (Form, Text) = SavedForm.Read(stored, codePage);
        Grammar = grammar;
        HostPath = hostPath;
        IsAscii = Ascii.IsValid(Text.Span);
    }

    /// <summary>The bytes on disk.</summary>
    public ReadOnlyMemory<byte> Stored { get; }

    /// <summary>The same as UTF-8, with no byte-order mark. All offsets count into this.</summary>
    public ReadOnlyMemory<byte> Text { get; }

    public SavedForm Form { get; }

    public LineGrammar Grammar { get; }

    /// <summary>The file on this machine, with links resolved; null for text that came from no file.</summary>
    public string? HostPath { get; }

    public bool IsAscii { get; }

    public bool IsBinary => Text.Span.Contains((byte)0);

    /// <summary>Where each physical line starts. After a final line end, the end of the text counts as a line.</summary>
    public int[] LineStarts => _lineStarts ??= FindLineStarts();

    /// <summary>Where each logical line starts.</summary>
    public int[] LogicalStarts => _logicalStarts ??= FindLogicalStarts();

    /// <summary>For text that a program made, whose encoding needs no guessing.</summary>
    public static SourceText OfUtf8(ReadOnlyMemory<byte> text, LineGrammar grammar) => new(text, Encoding.UTF8, grammar);

    /// <summary>The physical line, counted from 1, that holds <paramref name="offset"/>.</summary>
    public int LineOf(int offset) => Array.BinarySearch(LineStarts, offset) is var found && found >= 0 ? found + 1 : ~found;

    /// <summary>The place of the logical line at <paramref name="start"/>, or of the byte <paramref name="within"/> its trimmed text.</summary>
    public SourceLocation Locate(string path, int start, int within = 0)
    {
        LogicalLine line = Grammar.First(Text.Span[start..]);
        int offset = start + (line.IsJoined ? OffsetInJoined(Text[start..], line, within) : Math.Min(line.Lead.Start + within, line.TextEnd));
        int number = LineOf(offset);
        int column = Encoding.UTF8.GetCharCount(Text.Span[LineStarts[number - 1]..offset]) + 1;
        return new SourceLocation(path, number, column, LineOf(start + line.LastStart));
    }

    /// <summary>The logical line at <paramref name="start"/>, joined and trimmed.</summary>
    public ReadOnlyMemory<byte> LineAt(int start) => Grammar.FirstText(Text[start..]);

    /// <summary>One physical line, counted from 1, without its line end.</summary>
    public ReadOnlySpan<byte> Line(int number) =>
        Text.Span[LineStarts[number - 1]..(number < LineStarts.Length ? LineStarts[number] : Text.Length)].TrimEnd("\r\n"u8);

    /// <summary>The comment lines directly above the logical line at <paramref name="start"/>, without their <c>#</c>.</summary>
    public List<string> CommentsAbove(int start)
    {
        List<string> comments = [];
        for (int i = Array.BinarySearch(LogicalStarts, start) - 1; i >= 0; i--)
        {
            if (LineAt(LogicalStarts[i]) is not { Span: [(byte)'#', ..] } comment)
            {
                break;
            }

            comments.Add(Encoding.UTF8.GetString(LineGrammar.Trim(comment[1..]).Span));
        }

        comments.Reverse();
        return comments;
    }

    private int OffsetInJoined(ReadOnlyMemory<byte> text, LogicalLine line, int within)
    {
        within += Math.Max(0, Grammar.TextOf(text, line).Span.IndexOfAnyExcept(Scan.Whitespace));
        foreach (Extent piece in Grammar.Pieces(text.Span[..line.End]))
        {
            if (within < piece.Length)
            {
                return piece.Start + within;
            }

            within -= piece.Length;
        }

        return 0;
    }

    private int[] FindLineStarts()
    {
        ReadOnlySpan<byte> text = Text.Span;
        int[] starts = new int[text.Count((byte)'\n') + 1];
        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] = starts[i - 1] + text[starts[i - 1]..].IndexOf((byte)'\n') + 1;
        }

        return starts;
    }

    private int[] FindLogicalStarts()
    {
        List<int> starts = [];
        for (int start = 0; start < Text.Length; start += Grammar.First(Text.Span[start..]).End)
        {
            starts.Add(start);
        }

        return [.. starts];
    }
}
