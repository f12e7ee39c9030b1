using System.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Reads, replaces and removes the lines between <c># BEGIN name</c> and <c># END name</c>.</summary>
internal sealed class Blocks(Editor editor)
{
    public string? Get(int section, string name) => Find(section, name) is { } block ? TextOf(block) : null;

    public IReadOnlyList<Directive> Set(int section, string name, string text)
    {
        NewLines lines = NewLines.Parsed(text);
        Block? block = Find(section, name);
        if (lines.Lines.Any(line => Marker.In(Encoding.UTF8.GetBytes(line.Trim()))?.Name == name))
        {
            throw new ArgumentException(
                $"The text has a marker of the block '{Problem.Brief(name)}'. Give only what goes between them.", nameof(text));
        }

        if (block is null)
        {
            lines = lines with { Lines = [$"{new Marker(name, IsEnd: false)}", .. lines.Lines, $"{new Marker(name, IsEnd: true)}"] };
            return Insert(editor.Gaps.At(section, Placement.Inside), lines);
        }

        if (TextOf(block) == lines.Joined("\n"))
        {
            return [.. block.Rows.Where(editor.Tree.Shows).Select(row => editor.Tree[row])];
        }

        RequireRemovable(block);
        List<EditedLine> old = block.Inner;
        List<Directive> made = Insert(editor.Gaps.Above(block.End) with { Indent = block.Begin.Line.Content.Indent }, lines);
        Remove(block, old);
        return made;
    }

    public bool Remove(int section, string name)
    {
        if (Find(section, name) is not { } block)
        {
            return false;
        }

        RequireRemovable(block);
        Remove(block, block.Begin.Line.Through(block.End.Line));
        return true;
    }

    /// <summary>The END marker of the outermost block on a node's level that holds it; null for none.</summary>
    public PassageLine? EndOfBlockAround(int row)
    {
        List<PassageLine> level = editor.Passages.LinesOf(editor.Tree.Nodes[row].Parent, withIncludedFiles: true);
        int index = level.FindIndex(line => line.Row == row);
        HashSet<Marker?> above = [.. level.Take(index).Where(IsBeside).Select(line => line.Line.Marker)];
        return level.Skip(index).Where(IsBeside).LastOrDefault(line =>
            line.Line.Marker is { IsEnd: true } end && above.Contains(end with { IsEnd = false }) && !above.Contains(end));

        bool IsBeside(PassageLine line) => index >= 0 && line.Passage == level[index].Passage;
    }

    private static ApacheConfException Fault(EditedLine marker, string name, string fault) =>
        new([new Diagnostic(Problems.BadBlock(name, fault), marker.File.Locate(marker))]);

    private static void CheckName(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (name != name.Trim() || name.EndsWith('\\') || name.Any(char.IsControl))
        {
            throw new ArgumentException("A block's name is one line, with no space at either end and no backslash at the last.", nameof(name));
        }
    }

    // A block's text has its marker's indentation and no other, so that it reads back as it was given.
    private List<Directive> Insert(Gap gap, NewLines lines)
    {
        List<Directive> made = editor.Insertion.Insert(gap, editor.IndentationIn(gap.File).Shift(lines.ContentsAt(gap), "", gap.Indent));
        if (made is [.., var last])
        {
            editor.Warnings.NoteStrayCondition(last);
        }

        return made;
    }

    private string TextOf(Block block)
    {
        EditedLine begin = block.Begin.Line;
        List<LineContent> lines = editor.IndentationIn(begin.File).Shift(block.Inner.ConvertAll(line => line.Content), begin.Content.Indent, "");
        return string.Concat(lines.Select(line => Encoding.UTF8.GetString(line.Text.Span))).Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    private void Remove(Block block, List<EditedLine> lines)
    {
        lines.ForEach(EditedFile.Remove);
        block.Rows.ForEach(editor.Removal.RemoveNodes);
    }

    private void RequireRemovable(Block block)
    {
        block.Rows.ForEach(editor.Removal.RequirePossible);
        HashSet<EditedLine> inner = [.. block.Inner];
        ILookup<string, EditedLine> markers = block.Level.Select(line => line.Line)
            .Where(line => line.Marker is not null)
            .ToLookup(line => line.Marker!.Name);
        if (markers.FirstOrDefault(pair => pair.Count() == 2 && pair.Count(inner.Contains) == 1) is { } other)
        {
            string fault = $"it holds only one marker of the block '{Problem.Brief(other.Key)}'";
            throw Fault(other.First(inner.Contains), block.Begin.Line.Marker!.Name, fault);
        }
    }

    private Block? Find(int section, string name)
    {
        CheckName(name);
        List<PassageLine> level = editor.Passages.LinesOf(section, withIncludedFiles: false);
        List<PassageLine> markers = level.FindAll(line => line.Line.Marker?.Name == name);
        List<PassageLine> begins = markers.FindAll(line => !line.Line.Marker!.IsEnd);
        List<PassageLine> ends = markers.FindAll(line => line.Line.Marker!.IsEnd);
        return (begins, ends) switch
        {
            ([], []) => null,
            ([_, var second, ..], _) => throw Fault(second.Line, name, "it has a second BEGIN marker"),
            (_, [_, var second, ..]) => throw Fault(second.Line, name, "it has a second END marker"),
            ([var begin], []) => throw Fault(begin.Line, name, "its END marker is missing from this section"),
            ([], [var end]) => throw Fault(end.Line, name, "its BEGIN marker is missing from this section"),
            ([_], [var end]) when markers[0] == end => throw Fault(end.Line, name, "its END marker comes first"),
            ([var begin], [var end]) when begin.Passage != end.Passage => throw Fault(end.Line, name, "its markers are in two sections"),
            _ => new Block(begins[0], ends[0], level),
        };
    }

    private sealed record Block(PassageLine Begin, PassageLine End, List<PassageLine> Level)
    {
        public List<EditedLine> Inner => Begin.Line.Through(End.Line)[1..^1];

        /// <summary>The directives of its top level.</summary>
        public List<int> Rows { get; } =
        [
            .. Level.SkipWhile(line => line != Begin).TakeWhile(line => line != End)
                .Where(line => line.Passage == Begin.Passage && line.Row != Node.Root)
                .Select(line => line.Row),
        ];
    }
}
