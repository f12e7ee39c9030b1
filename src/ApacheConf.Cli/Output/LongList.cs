using System.Text.RegularExpressions;
using DiffPlex.Model;

namespace ApacheConf.Cli.Output;

/// <summary>
/// Shortens a long text to the items in which it differs from another, as in <c>^(a|b| ... m|new|n| ... z)$ [NC]</c>.
/// An item is a word, an alternative of a pattern, or a part of a header's value or of a query.
/// </summary>
internal static partial class LongList
{
    /// <summary>A text of at most this many characters is always shown whole.</summary>
    public const int MaxWholeLength = 160;

    // The start says what the list is about, as in `Header always set Content-Security-Policy`.
    private const int StartLength = 24;
    private const int MaxNeighbourLength = 80;

    private static readonly Piece Gap = new("...", Ink.Dim);

    public static bool IsLong(string text) => text.Length > MaxWholeLength;

    /// <summary>The items as they are compared: without the spaces after them.</summary>
    public static IEnumerable<string> KeysOf(string text) => ItemsOf(text).Select(item => item.TrimEnd());

    /// <summary>The items that differ from those of another text, in a list whose order matters.</summary>
    public static Piece[] Against(string text, string other, Ink ink)
    {
        if (!IsLong(text))
        {
            return [text];
        }

        // Spaces count only where nothing else differs, since a continued line may have been indented anew.
        string[] items = ItemsOf(text);
        List<DiffBlock> blocks = KeysOf(text).SequenceEqual(KeysOf(other))
            ? BlocksBetween(items, ItemsOf(other))
            : BlocksBetween(KeysOf(text), KeysOf(other));
        HashSet<int> changed =
            [.. blocks.SelectMany(block => Enumerable.Range(block.DeleteStartA, block.DeleteCountA))];
        IEnumerable<int> neighbours =
            blocks.SelectMany(block => new[] { block.DeleteStartA - 1, block.DeleteStartA + block.DeleteCountA });
        return Join(items, changed, ContextOf(items, neighbours), ink);
    }

    /// <summary>The items that are not among the known ones, each with its neighbours.</summary>
    public static Piece[] InOrderWithout(string text, IReadOnlySet<string> known, Ink ink)
    {
        string[] items = ItemsOf(text);
        HashSet<int> changed = UnknownAmong(items, known);
        return Join(items, changed, ContextOf(items, changed.SelectMany(at => new[] { at - 1, at + 1 })), ink);
    }

    /// <summary>The same with no neighbours, for a set after some leading words, such as <c>not ip</c>.</summary>
    public static Piece[] SetWithout(string text, IReadOnlySet<string> known, int leadingWords, Ink ink)
    {
        // Such a list is often continued over many lines, whose indents are then part of it.
        string[] items = ItemsOf(Spaces().Replace(text, " "));
        return Join(items, UnknownAmong(items, known), [.. Enumerable.Range(0, leadingWords)], ink);
    }

    /// <summary>Only the start of a long text, for a line that is shown elsewhere or has not changed.</summary>
    public static Piece[] StartOf(Piece[] pieces)
    {
        List<Piece> start = [];
        int room = MaxWholeLength;
        foreach (Piece piece in pieces)
        {
            if (piece.Text.Length > room)
            {
                string whole = string.Concat(ItemsOf(piece.Text[..room]).SkipLast(1));
                return [.. start, piece with { Text = whole }, Gap];
            }

            start.Add(piece);
            room -= piece.Text.Length;
        }

        return pieces;
    }

    private static string[] ItemsOf(string text) => [.. Item().Matches(text).Select(match => match.Value)];

    private static List<DiffBlock> BlocksBetween(IEnumerable<string> one, IEnumerable<string> other) =>
        LineDiff.Between([.. one.Select(item => item + "\n")], [.. other.Select(item => item + "\n")]);

    private static HashSet<int> UnknownAmong(string[] items, IReadOnlySet<string> known) =>
        [.. Enumerable.Range(0, items.Length).Where(at => !known.Contains(items[at].TrimEnd()))];

    // The unchanged items that are shown: the first few, the neighbours of the changed ones, and the last.
    private static HashSet<int> ContextOf(string[] items, IEnumerable<int> neighbours)
    {
        HashSet<int> context = [.. neighbours, items.Length - 1];
        for (int at = 0, length = 0; at < items.Length && length < StartLength; at++)
        {
            context.Add(at);
            length += items[at].Length;
        }

        context.RemoveWhere(at => items.ElementAtOrDefault(at)?.Length > MaxNeighbourLength);
        return context;
    }

    private static Piece[] Join(string[] items, HashSet<int> changed, HashSet<int> context, Ink ink)
    {
        List<Piece> pieces = [];
        for (int at = 0; at < items.Length; at++)
        {
            if (IsShown(at))
            {
                pieces.Add(new Piece(items[at], changed.Contains(at) ? ink : Ink.Plain));
                continue;
            }

            if (at == 0 || IsShown(at - 1))
            {
                pieces.AddRange(at == 0 || items[at - 1].EndsWith(' ') ? [Gap] : [" ", Gap]);
            }

            if (at + 1 < items.Length && IsShown(at + 1))
            {
                pieces.Add(" ");
            }
        }

        return [.. pieces];

        bool IsShown(int at) => changed.Contains(at) || context.Contains(at);
    }

    // An item has the separators that follow it, so that the items together are the text.
    [GeneratedRegex(@"[^\s|,;&]+[\s|,;&]*|[\s|,;&]+")]
    private static partial Regex Item();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
