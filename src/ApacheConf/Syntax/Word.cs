using System.Text;

namespace ApacheConf.Syntax;

/// <summary>One word of a line.</summary>
/// <param name="Whole">The word with its quotes.</param>
/// <param name="Inner">The word without them.</param>
/// <param name="Quote">The quote character, or 0.</param>
/// <param name="HasEscapes">
/// Whether a backslash protects a backslash or the quote. In mod_rewrite's words it does not.
/// </param>
internal readonly record struct Word(Extent Whole, Extent Inner, byte Quote, bool HasEscapes)
{
    /// <summary>Whether it opens a quote that runs to the end of the line.</summary>
    public bool IsUnclosed => Quote != 0 && Whole.End == Inner.End;

    public Word Shift(int by) => this with { Whole = Whole.Shift(by), Inner = Inner.Shift(by) };

    public string Text(ReadOnlySpan<byte> line) => Encoding.UTF8.GetString(Bytes(line));

    public ReadOnlySpan<byte> Bytes(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> inner = Inner.In(line);
        if (!HasEscapes || !inner.Contains((byte)'\\'))
        {
            return inner;
        }

        byte[] plain = new byte[inner.Length];
        int length = 0;
        for (int i = 0; i < inner.Length; i++)
        {
            bool escapes = inner[i] == '\\' && i + 1 < inner.Length && (inner[i + 1] == '\\' || inner[i + 1] == Quote);
            plain[length++] = inner[escapes ? ++i : i];
        }

        return plain.AsSpan(0, length);
    }
}
