using System.Buffers;
using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Text;

/// <summary>
/// The content of one file as it was loaded, however many times and under however many names it is included.
/// </summary>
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

    /// <summary>
    /// Where each physical line starts. After a final line end, the end of the text counts as a line.
    /// </summary>
    public int[] LineStarts => _lineStarts ??= FindLineStarts();

    /// <summary>Where each logical line starts.</summary>
    public int[] LogicalStarts => _logicalStarts ??= FindLogicalStarts();

    /// <summary>For text that a program made, whose encoding needs no guessing.</summary>
    public static SourceText OfUtf8(ReadOnlyMemory<byte> text, LineGrammar grammar) =>
        new(text, Encoding.UTF8, grammar);

    /// <summary>The physical line, counted from 1, that holds <paramref name="offset"/>.</summary>
    /// <param name="offset">The place in <see cref="Text"/>.</param>
    /// <param name="guess">A line at which to look first. Any number gives the same answer.</param>
    public int LineOf(int offset, int guess = 0)
    {
        const int MaxTried = 8;
        int[] starts = LineStarts;
        for (int line = guess; line > 0 && line < Math.Min(starts.Length, guess + MaxTried); line++)
        {
            if (starts[line - 1] <= offset && offset < starts[line])
            {
                return line;
            }
        }

        int found = starts.AsSpan().BinarySearch(offset);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The encoding in which httpd finds the line at <paramref name="offset"/>. A UTF-16 file is taken as UTF-8.</summary>
    public Encoding EncodingAt(int offset)
    {
        ReadOnlySpan<byte> stored = Stored.Span[Form.MarkLength..];
        if (Form.IsWide || Stored.Span.EndsWith(Text.Span))
        {
            return Encoding.UTF8;
        }

        for (int line = LineOf(offset); line > 1; line--)
        {
            stored = stored[Form.FirstLineLength(stored)..];
        }

        return Form.EncodingOf(stored[..Form.FirstLineLength(stored)]);
    }

    /// <summary>
    /// The place of the logical line at <paramref name="start"/>, or of the byte <paramref name="within"/> its trimmed
    /// text.
    /// </summary>
    public SourceLocation Locate(string path, int start, int within = 0)
    {
        LogicalLine line = Grammar.First(Text.Span[start..]);
        int offset = line.IsJoined
            ? start + OffsetInJoined(Text[start..], line, within)
            : start + Math.Min(line.Lead.Start + within, line.TextEnd);
        int number = LineOf(offset);
        int column = Encoding.UTF8.GetCharCount(Text.Span[LineStarts[number - 1]..offset]) + 1;
        return new SourceLocation(path, number, column, LineOf(start + line.LastStart, guess: number));
    }

    /// <summary>The logical line at <paramref name="start"/>, joined and trimmed.</summary>
    public ReadOnlyMemory<byte> LineAt(int start) => Grammar.FirstText(Text[start..]);

    /// <summary>One physical line, counted from 1, without its line end.</summary>
    public ReadOnlySpan<byte> Line(int number)
    {
        int end = number < LineStarts.Length ? LineStarts[number] : Text.Length;
        return Text.Span[LineStarts[number - 1]..end].TrimEnd("\r\n"u8);
    }

    /// <summary>
    /// The comment lines directly above the logical line at <paramref name="start"/>, without their <c>#</c>.
    /// </summary>
    public List<string> CommentsAbove(int start)
    {
        List<string> comments = [];
        for (int i = Array.BinarySearch(LogicalStarts, start) - 1; i >= 0; i--)
        {
            ReadOnlyMemory<byte> comment = LineAt(LogicalStarts[i]);
            if (!comment.Span.StartsWith((byte)'#'))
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
        LogicalLine[] batch = ArrayPool<LogicalLine>.Shared.Rent(128);
        for (int next = 0; next < Text.Length;)
        {
            int batchStart = next;
            foreach (LogicalLine line in batch.AsSpan(0, Grammar.Fill(Text.Span[batchStart..], batch)))
            {
                starts.Add(next);
                next = batchStart + line.End;
            }
        }

        ArrayPool<LogicalLine>.Shared.Return(batch);
        return [.. starts];
    }
}
