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

    /// <summary>Where the line end starts in <see cref="Text"/>.</summary>
    public int TextEnd => Text.Length - (LineEnd?.Length ?? 0);

    public static LineContent Of(string text, SavedForm form) =>
        new(Encoding.UTF8.GetBytes(text), Encode(text, form, form.NewTextEncoding));

    /// <summary>Replaces ranges of <see cref="Text"/>, given in order. Every stored byte outside them stays.</summary>
    public LineContent With(IEnumerable<Splice> splices, SavedForm form)
    {
        List<byte> text = [];
        List<byte> stored = [];
        int textCopied = 0;
        int storedCopied = 0;
        foreach ((Extent range, string added) in splices)
        {
            (int start, Encoding encoding) = Locate(range.Start, form);
            text.AddRange([.. Text.Span[textCopied..range.Start], .. Encoding.UTF8.GetBytes(added)]);
            stored.AddRange([.. Stored.Span[storedCopied..start], .. Encode(added, form, encoding)]);
            textCopied = range.End;
            storedCopied = Locate(range.End, form).Offset;
        }

        return new((byte[])[.. text, .. Text.Span[textCopied..]], (byte[])[.. stored, .. Stored.Span[storedCopied..]]);
    }

    private static byte[] Encode(string text, SavedForm form, Encoding encoding) => form.Encode(text, encoding)
        ?? throw new ArgumentException(
            $"The file is saved as {encoding.WebName}, which cannot hold this text. Save the file as UTF-8 first.");

    private (int Offset, Encoding Encoding) Locate(int offset, SavedForm form)
    {
        int textStart = Text.Span[..offset].LastIndexOf((byte)'\n') + 1;
        int storedStart = 0;
        for (int above = Text.Span[..offset].Count((byte)'\n'); above > 0; above--)
        {
            storedStart += form.FirstLineLength(Stored.Span[storedStart..]);
        }

        ReadOnlySpan<byte> physical = Stored.Span.Slice(storedStart, form.FirstLineLength(Stored.Span[storedStart..]));
        return (storedStart + form.StoredOffset(physical, offset - textStart), form.EncodingOf(physical));
    }
}
