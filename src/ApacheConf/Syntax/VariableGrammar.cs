using System.Runtime.CompilerServices;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Syntax;

/// <summary>Finds <c>${NAME}</c>. It has no escape, does not nest, and counts inside quotes too.</summary>
internal static class VariableGrammar
{
    private static readonly Parser<byte, Extent> Reference = Map(
        (_, _, name, _) => new Extent(name.Start - 2, name.End + 1),
        Scan.Byte('$'),
        Scan.Byte('{'),
        Scan.Until("}"u8),
        Scan.Byte('}'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayOccurIn(ReadOnlySpan<byte> text) => text.Contains((byte)'$') && text.IndexOf("${"u8) >= 0;

    /// <summary>
    /// Whether the reference at <paramref name="start"/> is a whole argument, with or without quotes.
    /// </summary>
    public static bool IsWholeWord(ReadOnlySpan<byte> text, int start) =>
        Next(text, start) is { } reference
        && text[..start].TrimEnd("\"'"u8) is [.., (byte)' ' or (byte)'\t']
        && text[reference.End..].TrimStart("\"'"u8) is [] or [(byte)' ' or (byte)'\t', ..];

    /// <summary>The first reference at or after <paramref name="from"/>, with its dollar sign and braces.</summary>
    public static Extent? Next(ReadOnlySpan<byte> text, int from)
    {
        int found = text[from..].IndexOf("${"u8);
        if (found < 0)
        {
            return null;
        }

        int start = from + found;
        Result<byte, Extent> reference = Reference.Parse(text[start..]);
        return reference.Success ? reference.Value.Shift(start) : null;
    }
}
