using System.Runtime.CompilerServices;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>All that a line's first word says.</summary>
/// <param name="Tag">The word, taken apart.</param>
/// <param name="Name">Index into <see cref="NodeTable.Names"/>.</param>
/// <param name="Role">What the reader does about it.</param>
internal sealed record Keyword(Tag Tag, int Name, Role Role);

/// <summary>
/// Parses each spelling of a first word once. A large configuration has millions of lines and a few dozen of these.
/// </summary>
internal sealed class Keywords(NodeTable nodes, LoadOptions options, Budget budget)
{
    private const int Slots = 128;

    private readonly Dictionary<byte[], Keyword>.AlternateLookup<ReadOnlySpan<byte>> _known =
        new Dictionary<byte[], Keyword>(new BytesComparer()).GetAlternateLookup<ReadOnlySpan<byte>>();

    // The latest word in each slot, which spares nearly every line the dictionary's hash.
    private readonly (byte[]? Word, Keyword? Keyword)[] _recent = new (byte[]?, Keyword?)[Slots];

    /// <summary>The keyword of a line; null where it has no words.</summary>
    /// <param name="line">The line.</param>
    /// <param name="nameEnd">
    /// Where the line's first run of text ends, or 0 where that is not known; then, where its first word ends.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Keyword? Of(ReadOnlySpan<byte> line, ref int nameEnd)
    {
        bool isKnown = nameEnd > 0 && line[0] is not ((byte)'"' or (byte)'\'');
        Extent word = isKnown ? new Extent(0, nameEnd) : WordGrammar.Standard.First(line).Whole;
        nameEnd = word.End;
        return word.IsEmpty ? null : Of(word.In(line));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Keyword Of(ReadOnlySpan<byte> word)
    {
        ref (byte[]? Word, Keyword? Keyword) recent = ref _recent[SlotOf(word)];
        if (!word.SequenceEqual(recent.Word) && !_known.TryGetValue(word, out recent.Word, out recent.Keyword))
        {
            recent = (word.ToArray(), Learn(word));
        }

        return recent.Keyword!;
    }

    // Cheap, and enough to tell most names of directives apart.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(ReadOnlySpan<byte> word) =>
        ((word.Length * 31) + (word[word.Length / 2] * 7) + word[0] + (word[^1] * 3)) & (Slots - 1);

    private Keyword Learn(ReadOnlySpan<byte> word)
    {
        budget.AddBytes((2 * Budget.Action) + (4L * word.Length));
        Word parsed = WordGrammar.Standard.First(word);
        Tag tag = TagGrammar.Parse(parsed.Bytes(word));
        bool isSection = tag.Kind != TagKind.Directive;
        WordGrammar? words = options.Dialect is null ? null : WordGrammar.Standard;
        bool isBare = parsed.Quote == 0 && parsed.Whole.Length == word.Length;
        int name = nodes.AddName(tag.Name, isSection, words, isBare ? word.ToArray() : null);
        return _known[word] = new Keyword(tag, name, Roles.Of(tag.Name, isSection, options));
    }
}
