namespace ApacheConf.Extensions.Configuration;

/// <summary>The top level, or all the blocks that have one name and the same arguments.</summary>
internal sealed class Block(Block? outer, string prefix)
{
    /// <summary>The start of this block's keys, with its final colon.</summary>
    public string Prefix => prefix;

    public Block? Outer => outer;

    public OrderedDictionary<string, Entry> Entries { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>This block and those around it, nearest first.</summary>
    public IEnumerable<Block> AndOuter()
    {
        for (Block? block = this; block is not null; block = block.Outer)
        {
            yield return block;
        }
    }
}
