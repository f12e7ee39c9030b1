using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Syntax;

namespace ApacheConf.Tree;

/// <summary>Works out where a node, or a problem with it, lies.</summary>
internal static class NodePlaces
{
    private const int MaxChain = 256;
    private const int MaxSourceLine = 1000;

    // A longer line could have a fault in each of a million words, and would be split again for each.
    private const int MaxLineToSplit = 1 << 14;

    public static SourceLocation Locate(this NodeTable nodes, int index) => nodes.ReadingOf(index) is var reading && index == Node.Root
        ? reading.Place ?? SourceLocation.StartOf(reading.Path)
        : reading.Place ?? reading.Source.Locate(reading.Path, nodes[index].Start);

    /// <summary>Places a problem at a node, or at one of its arguments where that can be told from the typed line.</summary>
    public static Diagnostic Diagnose(this NodeTable nodes, Problem problem, int index, int argument = -1)
    {
        if (index == Node.Root)
        {
            return new Diagnostic(problem, nodes.Locate(index));
        }

        int within = 0;
        if (argument >= 0 && !nodes.Retyped.ContainsKey(index) && nodes.Text(index).Length <= MaxLineToSplit)
        {
            Word[] words = nodes.SplitArguments(index, nodes.TypedText(index).Span);
            within = argument < words.Length && words.Length == nodes.Words(index).Length ? words[argument].Whole.Start : 0;
        }

        bool secret = Secrets.AreTakenBy(nodes.NameOf(nodes[index].Parent).Text);
        return nodes.DiagnoseLine(problem, nodes[index].Reading, nodes[index].Start, within, secret);
    }

    /// <summary>Places a problem at the byte <paramref name="within"/> the logical line at <paramref name="start"/>.</summary>
    public static Diagnostic DiagnoseLine(this NodeTable nodes, Problem problem, int readingIndex, int start, int within = 0, bool secret = false)
    {
        Reading reading = nodes.Readings[readingIndex];
        SourceLocation location = reading.Place ?? reading.Source.Locate(reading.Path, start, within);
        ReadOnlySpan<byte> logical = reading.Source.LineAt(start).Span;
        bool shown = !secret && logical.Length <= MaxSourceLine && reading.Place is null && !Secrets.MayBeIn(Encoding.UTF8.GetString(logical));
        return new Diagnostic(problem, location, nodes.ChainFrom(reading.Origin), shown ? Encoding.UTF8.GetString(reading.Source.Line(location.Line)) : null);
    }

    public static List<SourceLocation> ChainFrom(this NodeTable nodes, int origin)
    {
        List<SourceLocation> chain = [];
        for (; origin != Node.Root && chain.Count < MaxChain; origin = nodes.ReadingOf(origin).Origin)
        {
            chain.Add(nodes.Locate(origin));
        }

        return chain;
    }
}
