using System.Runtime.InteropServices;

namespace ApacheConf.Directives.Indexing;

/// <summary>The positions of one section's rules, by the text that each needs. Safe for many threads.</summary>
internal sealed class RuleIndex
{
    private readonly Dictionary<string, TextTrie> _byInput = [];

    // The first rule is among these, so that a module sees where another section's rules start.
    private readonly List<int> _alwaysTried = [0];

    public RuleIndex(IEnumerable<INeedsText> rules)
    {
        TextNeed[][] needs = [.. rules.Select(rule => rule.Needs.ToArray())];
        Dictionary<string, int> uses = CountUses(needs);
        for (int position = 1; position < needs.Length; position++)
        {
            if (needs[position] is [])
            {
                _alwaysTried.Add(position);
                continue;
            }

            // In a list of ^catalogue/(.*)/17$ and its like, only the short text tells the rules apart.
            TextNeed rarest = needs[position].MinBy(need => (need.OneOf.Sum(text => (long)uses[text]), -need.OneOf.Min(text => text.Length)));
            TextTrie trie = CollectionsMarshal.GetValueRefOrAddDefault(_byInput, rarest.Input, out _) ??= new TextTrie();
            foreach (string text in rarest.OneOf)
            {
                trie.Add(text, position);
            }
        }
    }

    /// <summary>Sorted lists that together hold the position of each rule that may act.</summary>
    /// <param name="valueOf">Gives an input; null where it is not known.</param>
    public IEnumerable<List<int>> Find(Func<string, ByteString?> valueOf)
    {
        List<List<int>> found = [_alwaysTried];
        foreach ((string input, TextTrie trie) in _byInput)
        {
            found.AddRange(valueOf(input) is { } value ? trie.FindIn(value.Latin1) : [trie.AllPositions]);
        }

        return found;
    }

    private static Dictionary<string, int> CountUses(TextNeed[][] needs)
    {
        Dictionary<string, int> uses = [];
        foreach (string text in needs.SelectMany(ofRule => ofRule).SelectMany(need => need.OneOf))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(uses, text, out _)++;
        }

        return uses;
    }
}
