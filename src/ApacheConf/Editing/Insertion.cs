using System.Buffers;
using ApacheConf.Loading;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Puts new lines into a file, and their nodes into the tree.</summary>
internal sealed class Insertion(LoadedConfig config, LineMap map, Rereader rereader, EditWarnings warnings)
{
    private NodeTable Nodes => config.Written.Nodes;

    /// <summary>Adds lines that are in no file, and gives the directives of their top level.</summary>
    public List<Directive> Insert(Gap gap, IReadOnlyList<EditedLine> lines)
    {
        Draft draft = Read(gap, [.. lines.Select(line => line.Content)]);
        foreach (EditedLine line in lines)
        {
            EditedFile.InsertBefore(gap.Next, line);
        }

        return Graft(draft, gap, lines);
    }

    public List<Directive> Insert(Gap gap, IEnumerable<LineContent> contents) =>
        Insert(gap, [.. contents.Select(content => new EditedLine(gap.File, content))]);

    /// <summary>Gives other content to lines that are no nodes and start at the gap, and makes nodes of that.</summary>
    public List<Directive> Rewrite(Gap gap, IReadOnlyList<EditedLine> lines, IReadOnlyList<LineContent> contents)
    {
        Draft draft = Read(gap, contents);
        foreach ((EditedLine line, LineContent content) in lines.Zip(contents))
        {
            line.Content = content;
        }

        return Graft(draft, gap, lines);
    }

    // All that can refuse the edit is here.
    private Draft Read(Gap gap, IReadOnlyList<LineContent> contents)
    {
        EditedFile file = gap.File;
        SavedForm form = file.Source.Form;
        if (config.SavedWith.RemovedFiles.Contains(file.Source.HostPath))
        {
            throw Refusal(gap, "was removed");
        }

        if (gap.Next == file.Ends && form.IsWide && file.Saved.Length % form.NewTextEncoding.GetByteCount(" ") != 0)
        {
            throw Refusal(gap, "ends in half a character");
        }

        ArrayBufferWriter<byte> text = new();
        List<int> starts = [];
        foreach (LineContent content in contents)
        {
            starts.Add(text.WrittenCount);
            text.Write(content.Text.Span);
        }

        SourceText source = SourceText.OfUtf8(text.WrittenMemory, file.Source.Grammar);
        if (starts.Where(start => start < text.WrittenCount).Except(source.LogicalStarts).Any())
        {
            throw Refusal(gap, "would join two of the new lines at a backslash");
        }

        List<int> holders = gap.Spots.ConvertAll(spot =>
            rereader.Read(spot.Like with { Source = source, Place = spot.Place }, spot.Parent, Preceding(spot)));
        return new Draft(holders, starts);
    }

    private static ApacheConfException Refusal(Gap gap, string reason) =>
        new([new Diagnostic(Problems.NoPlaceToEdit(gap.File.Path, reason), gap.Spots[0].Place)]);

    private List<Directive> Graft(Draft draft, Gap gap, IReadOnlyList<EditedLine> lines)
    {
        List<Directive>[] made = [.. draft.Holders.Zip(gap.Spots, (holder, spot) => Graft(holder, spot, LineAt))];
        return made[0];

        EditedLine LineAt(int start)
        {
            int found = draft.Starts.BinarySearch(start);
            return lines[found >= 0 ? found : ~found - 1];
        }
    }

    private List<Directive> Graft(int holder, Spot spot, Func<int, EditedLine> lineAt)
    {
        warnings.NoteNewLines(holder);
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

    private int Preceding(Spot spot)
    {
        int row = spot.Parent;
        int before = spot.Next == Node.Root ? Nodes.LastChildOf(row) : Nodes.PreviousOf(spot.Next);
        for (int inner = before; inner != Node.Root; inner = Nodes.LastChildOf(inner))
        {
            row = inner;
        }

        return row;
    }

    /// <summary>New lines that have been read, and are not yet in the tree.</summary>
    /// <param name="Holders">For each spot of the gap, the row that holds their nodes.</param>
    /// <param name="Starts">Where each line starts in the text that was read.</param>
    private sealed record Draft(List<int> Holders, List<int> Starts);
}
