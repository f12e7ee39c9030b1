using System.Text;
using ApacheConf.Loading;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Puts new lines into a file, laid out like their neighbours, and their nodes into the tree.</summary>
internal sealed class Insertion(LoadedConfig config, LineMap map, EditRules rules, Rereader rereader)
{
    private NodeTable Nodes => config.Written.Nodes;

    // The readings of the main file by an Include.
    private List<Reading> SelfIncludes => field ??= [.. config.AllFileReadings.Where(IsSelfInclude)];

    public IReadOnlyList<Directive> Insert(int anchor, Placement placement, NewLines lines)
    {
        bool isAtEnd = anchor == Node.Root && placement == Placement.Inside;
        (EditedLine next, string indent, List<Spot> spots) = isAtEnd ? AtEndOfMainFile() : Beside(anchor, placement);
        EditedFile file = next.File;
        SavedForm form = file.Source.Form;
        if (next == file.Ends && form.IsWide && file.Saved.Length % form.NewTextEncoding.GetByteCount(" ") != 0)
        {
            Problem problem = Problems.NoPlaceToEdit(file.Path, "ends in half a character");
            throw new ApacheConfException([new Diagnostic(problem, spots[0].Place)]);
        }

        string text = LayOut(lines, indent, file.LineEndBefore(next));
        LineContent content = LineContent.Of(text, form);
        SourceText source = SourceText.OfUtf8(content.Text, file.Source.Grammar);
        List<int> holders = spots.ConvertAll(spot =>
            rereader.Read(spot.Like with { Source = source, Place = spot.Place }, spot.Parent, Preceding(spot)));

        // Nothing can refuse the edit from here on.
        StoredLines stored = new(source, content.Stored, form);
        EditedLine[] added = [.. Enumerable.Range(0, stored.Count).Select(i => new EditedLine(file, stored[i]))];
        Array.ForEach(added, line => EditedFile.InsertBefore(next, line));
        List<Directive>[] made = [.. holders.Zip(spots, (holder, spot) => Graft(holder, spot, LineAt))];
        return made[0];

        EditedLine LineAt(int start) => added[stored.NumberAt(start)];
    }

    // Indenting the continuation of a line, or a body that is not directives, would change what it says.
    private string LayOut(NewLines lines, string indent, string lineEnd)
    {
        bool hasRawBody = lines.IsParsed && lines.Lines.Any(OpensRawBody);
        StringBuilder text = new();
        for (int i = 0; i < lines.Lines.Length; i++)
        {
            bool asItIs = hasRawBody || lines.Lines[i] == "" || IsContinuation(lines.Lines, i);
            text.Append(asItIs ? "" : indent).Append(lines.Lines[i]).Append(lineEnd);
        }

        return text.ToString();
    }

    private static bool IsContinuation(string[] lines, int index) =>
        lines.AsSpan(0, index) is [.., [.., '\\']] or [.., [.., '\\'], ""];

    private bool OpensRawBody(string line)
    {
        string word = line.TrimStart().Split([' ', '\t', '>'], 2)[0];
        return word.StartsWith('<') && Roles.Of(word[1..], isSection: true, config.Options) is Role.Perl or Role.Lua;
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
        for (int row = Nodes[holder].FirstChild; row != Node.Root; row = Nodes[holder].FirstChild)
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

    private Gap Beside(int anchor, Placement placement)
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
            Placement.After => SpotAt(twin, Nodes[twin].Parent, NextAfterBrought(twin)),
            _ => SpotAt(twin, twin, Node.Root),
        });
        return placement switch
        {
            Placement.Before => new Gap(AboveComments(line), line.Content.Indent, spots),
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
        int last = LastChild(Node.Root);
        for (; last != Node.Root && MainPathOf(last) != reading.Path; last = PreviousSibling(last))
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
        int row = LastChild(parent);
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

    private static EditedLine AboveComments(EditedLine line)
    {
        while (line.Previous.IsComment)
        {
            line = line.Previous;
        }

        return line;
    }

    private Spot SpotAt(int anchor, int parent, int next) =>
        new(parent, next, Nodes.ReadingOf(anchor), Nodes.Locate(anchor));

    private int LastChild(int parent)
    {
        int first = Nodes[parent].FirstChild;
        return first == Node.Root ? Node.Root : Nodes[first].Previous;
    }

    private int PreviousSibling(int row) =>
        Nodes[Nodes[row].Parent].FirstChild == row ? Node.Root : Nodes[row].Previous;

    private int Preceding(Spot spot)
    {
        int row = spot.Parent;
        int before = spot.Next == Node.Root ? LastChild(row) : PreviousSibling(spot.Next);
        for (int inner = before; inner != Node.Root; inner = LastChild(inner))
        {
            row = inner;
        }

        return row;
    }

    // Where new lines go: before a line of a file, and into the tree once for each reading of that file.
    private sealed record Gap(EditedLine Next, string Indent, List<Spot> Spots);

    // A place in the tree, with the reading and the location that new nodes there take.
    private sealed record Spot(int Parent, int Next, Reading Like, SourceLocation Place);
}
