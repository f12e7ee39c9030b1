using ApacheConf.Syntax;

namespace ApacheConf.Tree;

/// <summary>One spelling of a name, shared by all the nodes that have it.</summary>
/// <param name="Text">The name as it is spelt.</param>
/// <param name="Key">The same number for every letter case of the name.</param>
/// <param name="IsSection">Whether it opens a section.</param>
/// <param name="Words">The grammar that splits its arguments.</param>
internal sealed record NodeName(string Text, int Key, bool IsSection, WordGrammar Words);
