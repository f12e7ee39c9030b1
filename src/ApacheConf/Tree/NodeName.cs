using ApacheConf.Syntax;

namespace ApacheConf.Tree;

/// <summary>One spelling of a name, shared by all the nodes that have it.</summary>
/// <param name="Text">The name as it is spelt.</param>
/// <param name="Key">The same number for every letter case of the name.</param>
/// <param name="IsSection">Whether it opens a section.</param>
/// <param name="Words">The grammar that splits its arguments.</param>
/// <param name="FirstWord">The word from which it was read, such as <c>&lt;Files</c>; empty for none.</param>
internal sealed record NodeName(string Text, int Key, bool IsSection, WordGrammar Words, byte[] FirstWord)
{
    private DirectiveDefinition? _definition;

    /// <summary>Remembers its answer, since all the nodes of a load have one catalog.</summary>
    public DirectiveDefinition? DefinitionIn(DirectiveCatalog catalog) => _definition ??= catalog.Find(Text, IsSection);

    /// <summary>Where the first word of a line ends. The grammar is asked only where it is not the known one.</summary>
    public int EndIn(ReadOnlySpan<byte> line)
    {
        int length = FirstWord.Length;
        bool isKnown = length > 0 && line.StartsWith(FirstWord) && (line.Length == length || line[length] == ' ');
        return isKnown ? length : WordGrammar.Standard.First(line).Whole.End;
    }
}
