using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Syntax;

namespace ApacheConf.Tree;

/// <summary>Works out where a node, or a problem with it, lies.</summary>
internal static class NodePlaces
{
    /// <summary>In place of an argument's index: the directive's name.</summary>
    public const int AtName = -2;

    private const int MaxChain = 256;
    private const int MaxSourceLine = 1000;

    // A longer line could have a fault in each of a million words, and would be split again for each.
    private const int MaxLineToSplit = 1 << 14;

    /// <summary>Where a node stands. It is found sooner if that is a little below the line <paramref name="guess"/>.</summary>
    public static SourceLocation Locate(this NodeTable nodes, int index, int guess = 0)
    {
        Reading reading = nodes.ReadingOf(index);
        if (reading.Place is { } place)
        {
            return place;
        }

        ref Node node = ref nodes[index];
        if (node.Shape.IsKnown)
        {
            // An indent has one byte for each column.
            int line = reading.Source.LineOf(node.Start, guess);
            return new SourceLocation(reading.Path, line, node.Shape.Indent + 1);
        }

        return index == Node.Root
            ? SourceLocation.StartOf(reading.Path)
            : reading.Source.Locate(reading.Path, node.Start);
    }

    /// <summary>Places a problem at a node, or at one of its arguments where the typed line shows that.</summary>
    /// <param name="nodes">The table.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="index">The node.</param>
    /// <param name="argument">The argument's index, <see cref="AtName"/>, or -1 for the whole line.</param>
    /// <param name="part">The characters of the argument that are at fault, if not all are.</param>
    public static Diagnostic Diagnose(
        this NodeTable nodes, Problem problem, int index, int argument = -1, Range? part = null)
    {
        if (index == Node.Root)
        {
            return new Diagnostic(problem, nodes.Locate(index));
        }

        bool isAsTyped = !nodes.Retyped.ContainsKey(index) && nodes.Text(index).Length <= MaxLineToSplit;
        Extent? marked = isAsTyped ? nodes.ExtentOf(index, argument, part) : null;
        bool secret = Secrets.AreTakenBy(nodes.NameOf(nodes[index].Parent).Text);
        return nodes.DiagnoseText(problem, nodes[index].Reading, nodes[index].Start, marked, secret);
    }

    /// <summary>
    /// Places a problem at the logical line at <paramref name="start"/>, or at the variable or the character that
    /// starts at the byte <paramref name="within"/> it.
    /// </summary>
    public static Diagnostic DiagnoseLine(
        this NodeTable nodes, Problem problem, int readingIndex, int start, int within = 0, bool secret = false)
    {
        ReadOnlySpan<byte> logical = nodes.Readings[readingIndex].Source.LineAt(start).Span;
        Extent? marked = within > 0 && within < logical.Length ? Marks.TokenAt(logical, within) : null;
        return nodes.DiagnoseText(problem, readingIndex, start, marked, secret);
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

    private static Extent? ExtentOf(this NodeTable nodes, int index, int argument, Range? part)
    {
        if (argument == -1)
        {
            return null;
        }

        ReadOnlySpan<byte> typed = nodes.TypedText(index).Span;
        if (argument == AtName)
        {
            return Marks.Name(typed);
        }

        Word[] words = nodes.SplitArguments(index, typed);
        string[] values = nodes.Words(index);
        if (argument >= words.Length || words.Length != values.Length)
        {
            return null;
        }

        Word word = words[argument];
        return part is { } range && word.Text(typed) == values[argument] ? Marks.Part(typed, word, range) : word.Whole;
    }

    private static Diagnostic DiagnoseText(
        this NodeTable nodes, Problem problem, int readingIndex, int start, Extent? marked, bool secret)
    {
        Reading reading = nodes.Readings[readingIndex];
        List<SourceLocation> chain = nodes.ChainFrom(reading.Origin);
        if (reading.Place is not null)
        {
            return new Diagnostic(problem, reading.Place, chain);
        }

        ReadOnlySpan<byte> logical = reading.Source.LineAt(start).Span;
        Extent text = marked ?? new Extent(0, logical.Length);
        SourceLocation location = reading.Source.Locate(reading.Path, start, text.Start);
        ReadOnlySpan<byte> physical = reading.Source.Line(location.Line);
        bool shown = !secret && logical.Length <= MaxSourceLine && !Secrets.MayBeIn(Encoding.UTF8.GetString(logical));
        return new Diagnostic(problem, location, chain, shown ? Encoding.UTF8.GetString(physical) : null)
        {
            EndColumn = Marks.EndColumn(physical, location.Column, text.In(logical)),
        };
    }
}
