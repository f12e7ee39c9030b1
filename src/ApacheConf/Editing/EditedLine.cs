using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Editing;

/// <summary>The replacement of a range of a line's text.</summary>
internal readonly record struct Splice(Extent Range, string Text);

/// <summary>The content of a logical line, with its line end, in both forms. Immutable.</summary>
/// <param name="Text">As UTF-8, which is how the grammar reads it.</param>
/// <param name="Stored">The file's own bytes, which is what is saved.</param>
internal readonly record struct LineContent(ReadOnlyMemory<byte> Text, ReadOnlyMemory<byte> Stored)
{
    public string Indent => Encoding.UTF8.GetString(Text.Span[..^Text.Span.TrimStart(" \t"u8).Length]);

    /// <summary>Null for a last line that has none.</summary>
    public string? LineEnd => Text.Span.EndsWith("\r\n"u8) ? "\r\n" : Text.Span.EndsWith("\n"u8) ? "\n" : null;

    public static LineContent Of(string text, SavedForm form) => new(Encoding.UTF8.GetBytes(text), Encode(text, form, form.NewTextEncoding));

    /// <summary>Replaces ranges of <see cref="Text"/>, given in order. Every stored byte outside them stays.</summary>
    public LineContent With(IEnumerable<Splice> splices, SavedForm form)
    {
        List<byte> text = [];
        List<byte> stored = [];
        (int textCopied, int storedCopied) = (0, 0);
        foreach ((Extent range, string added) in splices)
        {
            (int start, Encoding encoding) = Locate(range.Start, form);
            text.AddRange([.. Text.Span[textCopied..range.Start], .. Encoding.UTF8.GetBytes(added)]);
            stored.AddRange([.. Stored.Span[storedCopied..start], .. Encode(added, form, encoding)]);
            (textCopied, storedCopied) = (range.End, Locate(range.End, form).Offset);
        }

        return new((byte[])[.. text, .. Text.Span[textCopied..]], (byte[])[.. stored, .. Stored.Span[storedCopied..]]);
    }

    private static byte[] Encode(string text, SavedForm form, Encoding encoding) => form.Encode(text, encoding)
        ?? throw new ArgumentException($"The file is saved as {encoding.WebName}, which cannot hold this text. Save the file as UTF-8 first.");

    private (int Offset, Encoding Encoding) Locate(int offset, SavedForm form)
    {
        (int textStart, int storedStart) = (0, 0);
        while (Text.Span[textStart..offset].IndexOf((byte)'\n') is int end and >= 0)
        {
            textStart += end + 1;
            storedStart += form.FirstLineLength(Stored.Span[storedStart..]);
        }

        ReadOnlySpan<byte> physical = Stored.Span.Slice(storedStart, form.FirstLineLength(Stored.Span[storedStart..]));
        return (storedStart + form.StoredOffset(physical, offset - textStart), form.EncodingOf(physical));
    }
}

/// <summary>One logical line of a file that is being edited.</summary>
internal sealed class EditedLine(EditedFile file, LineContent content)
{
    public EditedFile File => file;

    public LineContent Content { get; set; } = content;

    public EditedLine? Previous { get; set; }

    public EditedLine? Next { get; set; }

    /// <summary>For a section's header, its closing line.</summary>
    public EditedLine? Close { get; set; }

    /// <summary>The nodes that were read from this line: one for each time that its file is included.</summary>
    public List<int> Rows => field ??= [];

    /// <summary>Joined and trimmed.</summary>
    public ReadOnlyMemory<byte> Typed => file.Source.Grammar.FirstText(Content.Text);

    /// <summary>The content with ranges of <see cref="Typed"/> replaced. Continuations outside those ranges stay.</summary>
    public LineContent Retype(IEnumerable<Splice> splices)
    {
        LineGrammar grammar = file.Source.Grammar;
        List<Extent> pieces = grammar.Pieces(Content.Text.Span);
        LogicalLine parsed = grammar.First(Content.Text.Span);
        int indent = grammar.TextOf(Content.Text, parsed).Span.IndexOfAnyExcept(Scan.Whitespace);
        List<Splice> placed = [.. splices.Select(splice => splice with { Range = Unjoined(splice.Range.Shift(indent)) })];

        // Before 2.4, a final backslash is written twice. Left behind alone, the second would continue the line.
        if (parsed is { HasLineEnd: true, Backslashes: > 0 } && placed[^1].Range.End == pieces[^1].End)
        {
            placed.Add(new Splice(new Extent(pieces[^1].End, parsed.TextEnd), ""));
        }

        return Content.With(placed, file.Source.Form);

        Extent Unjoined(Extent range) => new(Offset(range.Start, atEnd: range.IsEmpty), Offset(range.End, atEnd: true));

        int Offset(int joined, bool atEnd)
        {
            foreach (Extent piece in pieces)
            {
                if (joined < piece.Length || (atEnd && joined == piece.Length))
                {
                    return piece.Start + joined;
                }

                joined -= piece.Length;
            }

            return pieces[^1].End;
        }
    }
}
