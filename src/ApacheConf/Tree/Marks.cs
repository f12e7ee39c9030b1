using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Tree;

/// <summary>Finds the bytes of a logical line that a diagnostic is about.</summary>
internal static class Marks
{
    /// <summary>The directive's name, with the <c>&lt;</c> of a section.</summary>
    public static Extent Name(ReadOnlySpan<byte> line)
    {
        int end = line.IndexOfAny(" \t>"u8);
        return new Extent(0, end < 0 ? line.Length : end);
    }

    /// <summary>The <c>${…}</c> that starts at <paramref name="start"/>, or else the one character there.</summary>
    public static Extent TokenAt(ReadOnlySpan<byte> line, int start)
    {
        ReadOnlySpan<byte> rest = line[start..];
        int closing = rest.StartsWith("${"u8) ? rest.IndexOf((byte)'}') : -1;
        Rune.DecodeFromUtf8(rest, out _, out int length);
        return new Extent(start, start + (closing < 0 ? length : closing + 1));
    }

    /// <summary>Where some characters of a word's value were typed, among its quotes and backslashes.</summary>
    public static Extent Part(ReadOnlySpan<byte> line, Word word, Range part)
    {
        string value = word.Text(line);
        int start = Math.Clamp(part.Start.GetOffset(value.Length), 0, value.Length);
        int end = Math.Clamp(part.End.GetOffset(value.Length), start, value.Length);
        return new Extent(TypedOffset(line, word, value[..start]), TypedOffset(line, word, value[..end]));
    }

    /// <summary>The column after <paramref name="text"/>, or after as much of it as the physical line holds.</summary>
    public static int EndColumn(ReadOnlySpan<byte> physical, int column, ReadOnlySpan<byte> text)
    {
        int end = column + Encoding.UTF8.GetCharCount(text);
        int lineEnd = Encoding.UTF8.GetCharCount(physical) + 1;
        return Math.Max(column, Math.Min(end, lineEnd));
    }

    private static int TypedOffset(ReadOnlySpan<byte> line, Word word, string before)
    {
        int offset = word.Inner.Start;
        for (int left = Encoding.UTF8.GetByteCount(before); left > 0 && offset < word.Inner.End; left--)
        {
            ReadOnlySpan<byte> rest = line[offset..word.Inner.End];
            bool isEscape =
                word.HasEscapes && rest is [(byte)'\\', var next, ..] && (next == '\\' || next == word.Quote);
            offset += isEscape ? 2 : 1;
        }

        return offset;
    }
}
