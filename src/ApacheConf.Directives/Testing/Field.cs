using ApacheConf.Syntax;

namespace ApacheConf.Directives.Testing;

/// <summary>A word of a line, or a cell of a table.</summary>
/// <param name="Text">What it says.</param>
/// <param name="Extent">Where it stands in the file's text, with its quotes.</param>
/// <param name="Quote">The quote around it, or 0.</param>
internal readonly record struct Field(string Text, Extent Extent, char Quote)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether it opens a quote that nothing closes.</summary>
    public bool IsUnclosed { get; init; }
}
