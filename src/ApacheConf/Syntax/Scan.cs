using System.Buffers;
using System.Diagnostics.CodeAnalysis;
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

    /// <summary>Fails, having consumed nothing, where the run is empty.</summary>
    public static Parser<byte, Extent> NonEmpty(this Parser<byte, Extent> run) => run.Assert(extent => !extent.IsEmpty, "some text");

    /// <summary>Applies <paramref name="item"/> again and again while the folded value asks for more.</summary>
    public static Parser<byte, T> FoldWhile<T>(this Parser<byte, T> item, Func<T, bool> wantsMore, Func<T, T, T> add) =>
        new FoldParser<T>(item, wantsMore, add);

    /// <summary>Applies <paramref name="item"/> until the input ends or <paramref name="results"/> is full, and gives the number of results.</summary>
    public static Parser<byte, int> Into<T>(this Parser<byte, T> item, T[] results) => new IntoParser<T>(item, results);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Extent Take(ref ParseState<byte> state, int length)
    {
        int start = (int)state.Location;
        state.Advance(length);
        return new Extent(start, start + length);
    }

    private sealed class WhileParser(SearchValues<byte> set) : Parser<byte, Extent>
    {
        public override bool TryParse(ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out Extent result)
        {
            ReadOnlySpan<byte> rest = state.LookAhead(int.MaxValue);
            int found = rest.IndexOfAnyExcept(set);
            result = Take(ref state, found < 0 ? rest.Length : found);
            return true;
        }
    }

    private sealed class UntilParser(SearchValues<byte> set) : Parser<byte, Extent>
    {
        public override bool TryParse(ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out Extent result)
        {
            ReadOnlySpan<byte> rest = state.LookAhead(int.MaxValue);
            int found = rest.IndexOfAny(set);
            result = Take(ref state, found < 0 ? rest.Length : found);
            return true;
        }
    }

    private sealed class ThroughParser(byte last) : Parser<byte, Extent>
    {
        public override bool TryParse(ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out Extent result)
        {
            ReadOnlySpan<byte> rest = state.LookAhead(int.MaxValue);
            int found = rest.IndexOf(last);
            result = Take(ref state, found < 0 ? rest.Length : found + 1);
            return true;
        }
    }

    private sealed class IntoParser<T>(Parser<byte, T> item, T[] results) : Parser<byte, int>
    {
        public override bool TryParse(ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out int result)
        {
            for (result = 0; result < results.Length && state.HasCurrent; result++)
            {
                if (!item.TryParse(ref state, ref expecteds, out results[result]!))
                {
                    return false;
                }
            }

            return true;
        }
    }

    private sealed class FoldParser<T>(Parser<byte, T> item, Func<T, bool> wantsMore, Func<T, T, T> add) : Parser<byte, T>
    {
        public override bool TryParse(ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, [MaybeNullWhen(false)] out T result)
        {
            if (!item.TryParse(ref state, ref expecteds, out result))
            {
                return false;
            }

            while (wantsMore(result))
            {
                if (!item.TryParse(ref state, ref expecteds, out T? next))
                {
                    return false;
                }

                result = add(result, next);
            }

            return true;
        }
    }
}
