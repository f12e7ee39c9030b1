using System.Buffers;
using System.Runtime.CompilerServices;
using Pidgin;

namespace ApacheConf.Syntax;

/// <summary>
/// The grammar's leaves. Each takes a whole run of bytes with one vectorised search,
/// where a combinator would make a call for every byte.
/// </summary>
internal static class Scan
{
    /// <summary>What httpd's <c>apr_isspace</c> accepts.</summary>
    public static ReadOnlySpan<byte> Whitespace => " \t\n\v\f\r"u8;

    /// <summary>Zero or more bytes of <paramref name="set"/>.</summary>
    public static Parser<byte, Extent> While(ReadOnlySpan<byte> set) => new WhileParser(SearchValues.Create(set));

    /// <summary>Zero or more bytes that are not in <paramref name="set"/>.</summary>
    public static Parser<byte, Extent> Until(ReadOnlySpan<byte> set) => new UntilParser(SearchValues.Create(set));

    /// <summary>Everything up to and including <paramref name="last"/>, or up to the end.</summary>
    public static Parser<byte, Extent> Through(char last) => new ThroughParser((byte)last);

    /// <summary>The one byte <paramref name="value"/>.</summary>
    public static Parser<byte, byte> Byte(char value) => Parser<byte>.Token(found => found == value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Extent Take(ref ParseState<byte> state, int length)
    {
        int start = (int)state.Location;
        state.Advance(length);
        return Extent.InOnePiece(start, start + length);
    }

    private sealed class WhileParser(SearchValues<byte> set) : Parser<byte, Extent>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out Extent result)
        {
            ReadOnlySpan<byte> rest = state.LookAhead(int.MaxValue);
            int found = rest.IndexOfAnyExcept(set);
            result = Take(ref state, found < 0 ? rest.Length : found);
            return true;
        }
    }

    private sealed class UntilParser(SearchValues<byte> set) : Parser<byte, Extent>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out Extent result)
        {
            ReadOnlySpan<byte> rest = state.LookAhead(int.MaxValue);
            int found = rest.IndexOfAny(set);
            result = Take(ref state, found < 0 ? rest.Length : found);
            return true;
        }
    }

    private sealed class ThroughParser(byte last) : Parser<byte, Extent>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out Extent result)
        {
            ReadOnlySpan<byte> rest = state.LookAhead(int.MaxValue);
            int found = rest.IndexOf(last);
            result = Take(ref state, found < 0 ? rest.Length : found + 1);
            return true;
        }
    }
}
