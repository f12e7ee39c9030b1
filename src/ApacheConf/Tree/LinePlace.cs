namespace ApacheConf.Tree;

/// <summary>Where a logical line lies.</summary>
/// <param name="Reading">Index into <see cref="NodeTable.Readings"/>.</param>
/// <param name="Start">Where it starts in the reading's text.</param>
internal readonly record struct LinePlace(int Reading, int Start);
