namespace ApacheConf.Editing;

/// <summary>Where new lines go, seen from a node.</summary>
internal enum Placement
{
    Before,
    After,
    Inside,

    /// <summary>After the node or, if it is in a block, after that: the block's owner would delete what is added there.</summary>
    AfterBlock,
}
