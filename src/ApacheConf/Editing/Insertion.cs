using System.Text;
using ApacheConf.Loading;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Puts new lines into a file, laid out like their neighbours, and their nodes into the tree.</summary>
internal sealed class Insertion(LoadedConfig config, LineMap map, EditRules rules, Rereader rereader)
{
    private readonly Lazy<List<Reading>> _selfIncludes = new(() => config.FileReadings.Select(index => config.Written.Nodes.Readings[index]).ToList() is var all
        ? all.FindAll(reading => reading.Origin != Node.Root && reading.Source == all[0].Source)
        : []);

    private NodeTable Nodes => config.Written.Nodes;

    public IReadOnlyList<Directive> Insert(int anchor, Placement placement, NewLines lines)
    {
        (EditedLine next, string indent, List<Spot> spots) = anchor == Node.Root && placement == Placement.Inside ? AtEndOfMainFile() : Beside(anchor, placement);
        EditedFile file = next.File;
        if (next == file.Ends && file.Source.Form.IsWide && file.Saved.Length % file.Source.Form.NewTextEncoding.GetByteCount(" ") != 0)
        {
            throw new ApacheConfException([new Diagnostic(Problems.NoPlaceToEdit(file.Path, "ends in half a character"), spots[0].Place)]);
        }

        string text = LayOut(lines, indent, file.LineEndBefore(next));
        LineContent content = LineContent.Of(text, file.Source.Form);
        SourceText source = SourceText.OfUtf8(content.Text, file.Source.Grammar);
        int[] holders = [.. spots.Select(spot => rereader.Read(spot.Like with { Source = source, Place = spot.Place }, spot.Parent, Preceding(spot)))];

        EditedLine[] added = file.Split(source, content.Stored, file.Source.Form);
        Array.ForEach(added, line => EditedFile.InsertBefore(next, line));
        List<Directive>[] made = [.. spots.Zip(holders, (spot, holder) => Graft(holder, spot, start => added[Array.BinarySearch(source.LogicalStarts, start)]))];
        return made[0];
    }

    // Indenting the continuation of a line, or a body that is not directives, would change what it says.
    private string LayOut(NewLines lines, string indent, string lineEnd)
    {
        bool hasRawBody = lines.IsParsed && lines.Lines.Any(line =>
            line.TrimStart() is ['<', .. var rest] && Roles.Of(rest.Split([' ', '\t', '>'], 2)[0], isSection: true, config.Options) is Role.Perl or Role.Lua);
        StringBuilder text = new();
        for (int i = 0; i < lines.Lines.Length; i++)
        {
            bool asItIs = hasRawBody || lines.Lines[i] == "" || (i > 0 && (lines.Lines[i - 1].EndsWith('\\') || (i > 1 && lines.Lines[i - 1] == "" && lines.Lines[i - 2].EndsWith('\\'))));
            text.Append(asItIs ? "" : indent).Append(lines.Lines[i]).Append(lineEnd);
        }

        return text.ToString();
    }

    private List<Directive> Graft(int holder, Spot spot, Func<int, EditedLine> lineAt)
    {
        for (int row = Nodes.Following(holder, holder); row != Node.Root; row = Nodes.Following(row, holder))
        {
            if (!Nodes.ReadingOf(row).IsMacro)
            {
                map.Attach(row, lineAt);
            }
        }

        List<Directive> made = [];
        while (Nodes[holder].FirstChild is var row and not Node.Root)
        {
            Nodes.Unlink(row);
            Nodes.Link(row, spot.Parent, spot.Next);
            config.Written.Changed(row, levelToo: true);
            if (config.Written.Shows(row) && !Nodes.ReadingOf(row).IsMacro)
            {
                made.Add(config.Written[row]);
            }
        }

        return made;
    }

    private (EditedLine Next, string Indent, List<Spot> Spots) Beside(int anchor, Placement placement)
    {
        if (placement == Placement.Before)
        {
            rules.RequireOwnLine(anchor);
        }
        else
        {
            rules.RequireWhole(anchor);
            rules.RequireBalancedUse(anchor);
        }

        if (placement == Placement.Inside && (!Nodes.NameOf(anchor).IsSection || Nodes.Bodies.ContainsKey(anchor)))
        {
            rules.Refuse(anchor, "does not hold directives");
        }

        EditedLine line = map.LineOf(anchor);
        List<Spot> spots = map.TwinsOf(anchor).ConvertAll(twin => placement switch
        {
            Placement.Before => SpotAt(twin, Nodes[twin].Parent, twin),
            Placement.After => SpotAt(twin, Nodes[twin].Parent, Nodes[rules.Brought(twin).LastOrDefault(twin)].Next),
            _ => SpotAt(twin, twin, Node.Root),
        });
        return placement switch
        {
            Placement.Before => (AboveComments(line), line.Content.Indent, spots),
            Placement.After => ((line.Close ?? line).Next!, line.Content.Indent, spots),
            _ => (line.Close!, IndentOfLastChild(anchor, Nodes.ReadingOf(anchor).Origin, line.File) ?? line.Content.Indent + line.File.IndentUnit, spots),
        };
    }

    private (EditedLine Next, string Indent, List<Spot> Spots) AtEndOfMainFile()
    {
        if (config.FileReadings.Select(index => (int?)index).FirstOrDefault() is not { } main)
        {
            throw new InvalidOperationException("No file was read, so there is none to add to.");
        }

        Reading reading = Nodes.Readings[main];
        EditedFile file = map.FileOf(reading);

        // Further main files follow the first in the tree.
        int next = Node.Root;
        int last = LastChild(Node.Root);
        for (; last != Node.Root && MainPathOf(last) != reading.Path; last = PreviousSibling(last))
        {
            next = last;
        }

        if (last != Node.Root && Nodes[last].Has(NodeFlags.Unclosed) && Nodes.ReadingOf(last) is { Origin: Node.Root } or { IsMacro: true })
        {
            // What follows __END__ is never read, so the new lines go before it. After an open section there is no top level.
            if (!Nodes[last].Has(NodeFlags.Skipped))
            {
                rules.RequireWhole(last);
            }

            return Beside(last, Placement.Before);
        }

        SourceLocation end = reading.Source.Locate(reading.Path, reading.Source.Text.Length);
        return (file.Ends, IndentOfLastChild(Node.Root, Node.Root, file) ?? "", [new Spot(Node.Root, next, reading, end), .. _selfIncludes.Value.SelectMany(again => AtEndOf(again, end))]);
    }

    // The end of a main file that includes itself behind a guard is also the end of that inner reading.
    private IEnumerable<Spot> AtEndOf(Reading again, SourceLocation end)
    {
        if (!Nodes[again.Origin].Has(NodeFlags.Removed))
        {
            int last = rules.Brought(again.Origin).LastOrDefault(row => Nodes.ReadingOf(row).Path == again.Path, again.Origin);
            yield return new Spot(Nodes[last].Parent, Nodes[rules.Brought(last).LastOrDefault(last)].Next, again, end);
        }
    }

    private string MainPathOf(int row)
    {
        Reading reading = Nodes.ReadingOf(row);
        while (reading.Origin != Node.Root)
        {
            reading = Nodes.ReadingOf(reading.Origin);
        }

        return reading.Path;
    }

    private string? IndentOfLastChild(int parent, int origin, EditedFile file)
    {
        int row = LastChild(parent);
        while (row != Node.Root && Nodes.ReadingOf(row).Origin is var broughtBy && broughtBy != origin)
        {
            row = broughtBy;
        }

        return row != Node.Root && Nodes[row].Parent == parent && map.LineOf(row) is var line && line.File == file ? line.Content.Indent : null;
    }

    private static EditedLine AboveComments(EditedLine line)
    {
        while (line.Previous!.Typed.Span is [(byte)'#', ..])
        {
            line = line.Previous;
        }

        return line;
    }

    private Spot SpotAt(int anchor, int parent, int next) => new(parent, next, Nodes.ReadingOf(anchor), Nodes.Locate(anchor));

    private int LastChild(int parent) => Nodes[parent].FirstChild is var first and not Node.Root ? Nodes[first].Previous : Node.Root;

    private int PreviousSibling(int row) => Nodes[Nodes[row].Parent].FirstChild == row ? Node.Root : Nodes[row].Previous;

    private int Preceding(Spot spot)
    {
        int row = spot.Parent;
        for (int inner = spot.Next == Node.Root ? LastChild(row) : PreviousSibling(spot.Next); inner != Node.Root; inner = LastChild(inner))
        {
            row = inner;
        }

        return row;
    }

    // A place in the tree, with the reading and the location that new nodes there take.
    private sealed record Spot(int Parent, int Next, Reading Like, SourceLocation Place);
}
