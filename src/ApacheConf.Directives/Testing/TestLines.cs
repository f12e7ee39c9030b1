using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Testing;

/// <summary>A logical line of a test file.</summary>
/// <param name="Start">Where its first physical line starts.</param>
/// <param name="Kind">Whether it is a tag.</param>
/// <param name="Words">Its words. For a tag, the first is the section's name.</param>
/// <param name="LacksBracket">Whether it is a tag that does not end in <c>&gt;</c>.</param>
internal readonly record struct TestLine(int Start, TagKind Kind, Field[] Words, bool LacksBracket);

/// <summary>Splits a test file by the grammar of httpd's own files. No variable, macro or include is expanded.</summary>
internal static class TestLines
{
    /// <summary>The lines that are neither blank nor comments.</summary>
    public static IEnumerable<TestLine> Of(SourceText source)
    {
        int[] starts = source.LogicalStarts;
        for (int i = 0; i < starts.Length; i++)
        {
            int end = i + 1 < starts.Length ? starts[i + 1] : source.Text.Length;
            if (Split(source.Text.Span[starts[i]..end], starts[i]) is { } line)
            {
                yield return line;
            }
        }
    }

    /// <summary>The words of the line that starts there.</summary>
    public static Field[] WordsAt(SourceText source, int start)
    {
        ReadOnlySpan<byte> rest = source.Text.Span[start..];
        return Split(rest[..LineGrammar.Current.First(rest).End], start)!.Value.Words;
    }

    private static TestLine? Split(ReadOnlySpan<byte> stored, int start)
    {
        List<Extent>? pieces = stored.Contains((byte)'\\') ? LineGrammar.Current.Pieces(stored) : null;
        ReadOnlySpan<byte> text = pieces is null ? stored : LineGrammar.Current.Join(stored).Span;
        text = text[..(text.LastIndexOfAnyExcept(Scan.Whitespace) + 1)];
        ReadOnlySpan<byte> trimmed = text[Ascii.TrimStart(text)];
        if (trimmed is [] or [(byte)'#', ..])
        {
            return null;
        }

        bool isTag = trimmed[0] == '<';
        bool hasBracket = isTag && text[^1] == '>';
        ReadOnlySpan<Word> words = WordGrammar.Standard.Borrow(hasBracket ? text[..^1] : text);
        Field[] fields = new Field[words.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            Word word = words[i];
            Extent extent = pieces is null ? word.Whole : InPieces(pieces, word.Whole);
            fields[i] = new Field(word.Text(text), extent.Shift(start), (char)word.Quote) { IsUnclosed = word.IsUnclosed };
        }

        if (!isTag)
        {
            return new TestLine(start, TagKind.Directive, fields, LacksBracket: false);
        }

        Tag tag = TagGrammar.Parse(words[0].Bytes(text));
        fields[0] = fields[0] with { Text = tag.Name };
        return new TestLine(start, tag.Kind, fields, !hasBracket);
    }

    // Where a word of a joined line stands among the physical lines.
    private static Extent InPieces(List<Extent> pieces, Extent word) =>
        new(InPieces(pieces, word.Start), InPieces(pieces, word.End - 1) + 1);

    private static int InPieces(List<Extent> pieces, int offset)
    {
        int piece = 0;
        while (offset >= pieces[piece].Length)
        {
            offset -= pieces[piece++].Length;
        }

        return pieces[piece].Start + offset;
    }
}
