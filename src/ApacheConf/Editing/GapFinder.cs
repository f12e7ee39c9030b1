using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Finds where new lines go, in the file and in the tree, or refuses the place. It changes nothing.</summary>
internal sealed class GapFinder(LoadedConfig config, LineMap map, EditRules rules)
{
    private NodeTable Nodes => config.Written.Nodes;

    // The readings of the main file by an Include.
    private List<Reading> SelfIncludes => field ??= [.. config.AllFileReadings.Where(IsSelfInclude)];

    public Gap At(int anchor, Placement placement) =>
        anchor == Node.Root && placement == Placement.Inside ? AtEndOfMainFile() : Beside(anchor, placement);

    /// <summary>The gap above a line that is no node, such as a comment.</summary>
    public Gap Above(PassageLine comment)
    {
        Passage passage = comment.Passage;
        List<Spot> spots = (comment.PreviousRow, passage.Rows) switch
        {
            (not Node.Root, _) => Beside(comment.PreviousRow, Placement.After).Spots,
            (_, [var first, ..]) => Beside(first, Placement.Before).Spots,
            _ when passage.IsWholeFile && passage.Reading != config.AllFileReadings.First() => InFileWithoutNodes(passage.Reading),
            _ => At(passage.Parent, Placement.Inside).Spots,
        };
        return new Gap(comment.Line, comment.Line.Content.Indent, spots);
    }

    private List<Spot> InFileWithoutNodes(Reading file) =>
    [
        .. from reading in config.AllFileReadings.Where(other => other.Source == file.Source).Prepend(file).Distinct()
           let origin = reading.Origin
           where !Nodes[origin].Has(NodeFlags.Removed)
           let next = origin == Node.Root ? Node.Root : NextAfterBrought(origin)
           select new Spot(Nodes[origin].Parent, next, reading, SourceLocation.StartOf(reading.Path)),
    ];

    private Gap Beside(int anchor, Placement placement)
    {
        if (placement == Placement.Before)
        {
            rules.RequireOwnLine(anchor);
        }
        else if (placement == Placement.After)
        {
            rules.RequireWhole(anchor);
            rules.RequireBalancedUse(anchor);
        }
        else
        {
            rules.RequireHoldsDirectives(anchor);
        }

        EditedLine line = map.LineOf(anchor);
        List<Spot> spots = map.TwinsOf(anchor).ConvertAll(twin => placement switch
        {
            Placement.Before => SpotAt(twin, Nodes[twin].Parent, twin),
            Placement.After => SpotAt(twin, Nodes[twin].Parent, NextAfterBrought(twin)),
            _ => SpotAt(twin, twin, Node.Root),
        });
        return placement switch
        {
            Placement.Before => new Gap(line.TopOfComments(stopsAtBegin: false), line.Content.Indent, spots),
            Placement.After => new Gap((line.Close ?? line).Next, line.Content.Indent, spots),
            _ => new Gap(line.Close!, IndentInside(anchor, line), spots),
        };
    }

    private Gap AtEndOfMainFile()
    {
        if (!config.AllFileReadings.Any())
        {
            throw new InvalidOperationException("No file was read, so there is none to add to.");
        }

        Reading reading = config.AllFileReadings.First();
        EditedFile file = map.FileOf(reading);

        // Further main files follow the first in the tree.
        int next = Node.Root;
        int last = Nodes.LastChildOf(Node.Root);
        for (; last != Node.Root && MainPathOf(last) != reading.Path; last = Nodes.PreviousOf(last))
        {
            next = last;
        }

        bool runsToEnd = last != Node.Root && Nodes[last].Has(NodeFlags.Unclosed);
        if (runsToEnd && Nodes.ReadingOf(last) is { Origin: Node.Root } or { IsMacro: true })
        {
            // What follows __END__ is never read, so the new lines go before it. After an open section there is no top
            // level.
            if (!Nodes[last].Has(NodeFlags.Skipped))
            {
                rules.RequireWhole(last);
            }

            return Beside(last, Placement.Before);
        }

        SourceLocation end = reading.Source.Locate(reading.Path, reading.Source.Text.Length);
        Spot outermost = new(Node.Root, next, reading, end);
        string indent = IndentOfLastChild(Node.Root, Node.Root, file) ?? "";
        return new Gap(file.Ends, indent, [outermost, .. SelfIncludes.SelectMany(again => AtEndOf(again, end))]);
    }

    // The end of a main file that includes itself behind a guard is also the end of that inner reading.
    private IEnumerable<Spot> AtEndOf(Reading again, SourceLocation end)
    {
        if (!Nodes[again.Origin].Has(NodeFlags.Removed))
        {
            int last = rules.Brought(again.Origin)
                .LastOrDefault(row => Nodes.ReadingOf(row).Path == again.Path, again.Origin);
            yield return new Spot(Nodes[last].Parent, NextAfterBrought(last), again, end);
        }
    }

    private bool IsSelfInclude(Reading reading) =>
        reading.Origin != Node.Root && reading.Source == config.AllFileReadings.First().Source;

    private string MainPathOf(int row)
    {
        Reading reading = Nodes.ReadingOf(row);
        while (reading.Origin != Node.Root)
        {
            reading = Nodes.ReadingOf(reading.Origin);
        }

        return reading.Path;
    }

    private int NextAfterBrought(int row) => Nodes[rules.Brought(row).LastOrDefault(row)].Next;

    private string IndentInside(int section, EditedLine header) =>
        IndentOfLastChild(section, Nodes.ReadingOf(section).Origin, header.File)
        ?? header.Content.Indent + header.File.IndentUnit;

    private string? IndentOfLastChild(int parent, int origin, EditedFile file)
    {
        int row = Nodes.LastChildOf(parent);
        while (row != Node.Root && Nodes.ReadingOf(row).Origin != origin)
        {
            row = Nodes.ReadingOf(row).Origin;
        }

        if (row == Node.Root || Nodes[row].Parent != parent)
        {
            return null;
        }

        EditedLine line = map.LineOf(row);
        return line.File == file ? line.Content.Indent : null;
    }

    private Spot SpotAt(int anchor, int parent, int next) =>
        new(parent, next, Nodes.ReadingOf(anchor), Nodes.Locate(anchor));
}
