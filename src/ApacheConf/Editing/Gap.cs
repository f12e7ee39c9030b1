using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Where new lines go: before a line of a file, and into the tree once for each reading of that file.</summary>
/// <param name="Next">The line that will follow them.</param>
/// <param name="Indent">The indentation of their neighbours.</param>
/// <param name="Spots">The places in the tree. The first is the one that the edit named.</param>
internal sealed record Gap(EditedLine Next, string Indent, List<Spot> Spots)
{
    public EditedFile File => Next.File;

    public string LineEnd => File.LineEndBefore(Next);
}

/// <summary>A place in the tree, with the reading and the location that new nodes there take.</summary>
internal sealed record Spot(int Parent, int Next, Reading Like, SourceLocation Place);
