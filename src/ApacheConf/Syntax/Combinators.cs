using System.Diagnostics.CodeAnalysis;
using Pidgin;

namespace ApacheConf.Syntax;

/// <summary>
/// Choice and repetition for rules that run on every line. Pidgin's <c>Or</c> and <c>Many</c> find their way by
/// failing, and collect what each failure expected. These look at the input first, and so never try a rule in vain.
/// </summary>
internal static class Combinators
{
    /// <summary>
    /// Applies <paramref name="special"/> where the next byte is <paramref name="first"/>, and <paramref name="usual"/>
    /// anywhere else.
    /// </summary>
    public static Parser<byte, T> Unless<T>(this Parser<byte, T> usual, char first, Parser<byte, T> special) =>
        new UnlessParser<T>(usual, (byte)first, special);

    /// <summary>
    /// Applies <paramref name="item"/>, which must consume something, until the input ends, with a
    /// <paramref name="gap"/> before and after each. The values replace what was in <paramref name="results"/>.
    /// </summary>
    public static Parser<byte, List<T>> ToEnd<T>(this Parser<byte, T> item, Parser<byte, Extent> gap, List<T> results) =>
        new ToEndParser<T>(item, gap, results);

    /// <summary>Applies <paramref name="item"/> again and again while the folded value asks for more.</summary>
    public static Parser<byte, T> FoldWhile<T>(
        this Parser<byte, T> item, Func<T, bool> wantsMore, Func<T, T, T> add) =>
        new FoldParser<T>(item, wantsMore, add);

    /// <summary>
    /// Applies <paramref name="item"/> until the input ends or <paramref name="results"/> is full, and gives the number
    /// of results.
    /// </summary>
    public static Parser<byte, int> Into<T>(this Parser<byte, T> item, T[] results) =>
        new IntoParser<T>(item, results);

    private sealed class UnlessParser<T>(Parser<byte, T> usual, byte first, Parser<byte, T> special)
        : Parser<byte, T>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, [MaybeNullWhen(false)] out T result)
        {
            Parser<byte, T> chosen = state.HasCurrent && state.Current == first ? special : usual;
            return chosen.TryParse(ref state, ref expecteds, out result);
        }
    }

    private sealed class ToEndParser<T>(Parser<byte, T> item, Parser<byte, Extent> gap, List<T> results)
        : Parser<byte, List<T>>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out List<T> result)
        {
            result = results;
            result.Clear();
            while (gap.TryParse(ref state, ref expecteds, out _))
            {
                if (!state.HasCurrent)
                {
                    return true;
                }

                if (!item.TryParse(ref state, ref expecteds, out T? next))
                {
                    return false;
                }

                result.Add(next);
            }

            return false;
        }
    }

    private sealed class IntoParser<T>(Parser<byte, T> item, T[] results) : Parser<byte, int>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, out int result)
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

    private sealed class FoldParser<T>(Parser<byte, T> item, Func<T, bool> wantsMore, Func<T, T, T> add)
        : Parser<byte, T>
    {
        public override bool TryParse(
            ref ParseState<byte> state, ref PooledList<Expected<byte>> expecteds, [MaybeNullWhen(false)] out T result)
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
