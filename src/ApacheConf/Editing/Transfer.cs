using System.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>
/// One copy or move. The lines keep their text and are read anew at the other place, which may be in another file or,
/// for a copy, in another configuration.
/// </summary>
internal sealed class Transfer
{
    private readonly Editor _from;
    private readonly Editor _to;
    private readonly Excerpt _excerpt;
    private readonly Directive _anchor;
    private readonly Placement _placement;
    private readonly Gap _gap;

    public Transfer(IReadOnlyList<Directive> directives, Directive anchor, Placement placement)
    {
        (_from, _to) = (Editor.Of(directives[0].View.Owner), anchor.Editor);
        (_anchor, _placement) = (anchor, placement);
        _excerpt = _from.ExcerptOf(directives);
        _gap = _to.GapAt(anchor.Index, placement);
    }

    /// <returns>The copy of the last directive.</returns>
    public Directive Copy() => Place(_gap, Fitted(_excerpt.Lines))[^1];

    /// <summary>Each moved directive stays the object that it was.</summary>
    public void Move()
    {
        Array.ForEach(_excerpt.Rows, _from.Removal.RequirePossible);
        if (_from.Tree.Owner.SavedWith != _to.Tree.Owner.SavedWith)
        {
            _from.Rules.Refuse(_excerpt.Rows[^1], "would go to another configuration, which is saved apart; copy it, and then remove it");
        }

        if (_excerpt.IsInOnePiece && IsAlreadyThere())
        {
            return;
        }

        RequireGapOutside();
        List<EditedLine> original = _excerpt.Home?.Original ?? _excerpt.Lines;
        EditedLine? oldNext = _excerpt.Home?.Next ?? (_excerpt.IsInOnePiece ? _excerpt.Lines[^1].Next : null);
        bool returnsHome = _excerpt.Home is { } home && LinesAroundGap(crossesMarkers: true).Contains(home.Next);
        List<EditedLine> placed = returnsHome ? original : Fitted(original);
        List<Directive> made = Place(returnsHome ? _gap with { Next = oldNext! } : _gap, placed);

        // Nothing can refuse the edit from here on.
        (int Old, int New)[] rows = [.. Pairs(placed, made)];
        _excerpt.Lines.ForEach(EditedFile.Remove);
        Array.ForEach(_excerpt.Rows, _from.Removal.RemoveNodes);
        foreach ((int old, int now) in rows)
        {
            _to.Tree.Adopt(_from.Tree[old], now);
        }

        _to.Map.LineOf(rows[0].New).Home = returnsHome || oldNext is null ? null : new Home(original, oldNext, placed);
    }

    private bool IsAlreadyThere() => _excerpt.Lines.Contains(_gap.Next)
        ? (_placement == Placement.Before && _excerpt.Rows.Contains(_anchor.Index)) || _gap.Next == _excerpt.Lines[0]
        : LinesAroundGap(crossesMarkers: false).Any(line => line == _excerpt.Lines[0] || line == _excerpt.Lines[^1].Next);

    // Each line before which new lines would have the same neighbours in the tree as at the gap.
    private IEnumerable<EditedLine> LinesAroundGap(bool crossesMarkers) =>
        _gap.Next.CommentsAndBlanksAbove(crossesMarkers).Concat(_gap.Next.Previous.CommentsAndBlanksBelow(crossesMarkers));

    // A file that is included twice has the gap twice, and neither may go with the old lines.
    private void RequireGapOutside()
    {
        if (_from != _to)
        {
            return;
        }

        NodeTable nodes = _from.Tree.Nodes;
        HashSet<int> leaving = [.. _excerpt.Rows.SelectMany(_from.Map.TwinsOf)];
        if (_gap.Spots.Exists(spot => IsWithin(spot.Parent) || IsWithin(spot.Like.Origin)))
        {
            _from.Rules.Refuse(_excerpt.Rows[^1], "cannot be moved into itself");
        }

        bool IsWithin(int row) =>
            row != Node.Root && (leaving.Contains(row) || IsWithin(nodes[row].Parent) || IsWithin(nodes.ReadingOf(row).Origin));
    }

    private List<Directive> Place(Gap gap, List<EditedLine> lines)
    {
        List<Directive> made = _to.Insertion.Insert(gap, lines);
        if (_excerpt.Lines.Zip(lines).FirstOrDefault(pair => HasOtherBytes(pair.First, pair.Second)).First is { } old)
        {
            _to.Warnings.Add(made[0], Problems.Reencoded(EncodingOf(old).WebName, gap.File.Source.Form.NewTextEncoding.WebName));
        }

        return made;
    }

    // httpd compares bytes, so /café in another encoding is another path. A UTF-16 file it cannot read at all.
    private static bool HasOtherBytes(EditedLine old, EditedLine now) =>
        !old.IsComment && !Ascii.IsValid(old.Content.Text.Span)
        && !old.File.Source.Form.IsWide && !now.File.Source.Form.IsWide
        && EncodingOf(old).CodePage != EncodingOf(now).CodePage;

    private static Encoding EncodingOf(EditedLine line) => line.File.Source.Form.EncodingOf(line.Content.Stored.Span);

    // Each old node that has a line of its own, with the new node of that line.
    private IEnumerable<(int Old, int New)> Pairs(List<EditedLine> placed, List<Directive> made)
    {
        NodeTable nodes = _from.Tree.Nodes;
        int origin = nodes.ReadingOf(_excerpt.Rows[0]).Origin;
        Dictionary<EditedLine, int> old = _excerpt.Rows.SelectMany(nodes.Subtree)
            .Where(row => nodes.ReadingOf(row).Origin == origin)
            .ToDictionary(_from.Map.LineOf);
        HashSet<int> now = [.. made.SelectMany(directive => _to.Tree.Nodes.Subtree(directive.Index))];
        return _excerpt.Lines.Zip(placed)
            .Select(pair => (Old: old.GetValueOrDefault(pair.First), New: pair.Second.Rows.Find(now.Contains)))
            .Where(pair => pair.Old != Node.Root && pair.New != Node.Root);
    }

    private List<EditedLine> Fitted(List<EditedLine> lines)
    {
        EditedFile file = _gap.File;
        bool isSameFile = lines[0].File == file;
        Indentation indentation = new(file, _to.Tree.Owner.Options);
        List<LineContent> contents = lines.ConvertAll(line => isSameFile ? line.Terminated(_gap.LineEnd) : Converted(line));
        contents = isSameFile ? indentation.Shift(contents, indentation.OfFirst(contents), _gap.Indent) : indentation.Adopt(contents, _gap.Indent);
        return contents.ConvertAll(content => new EditedLine(file, content));
    }

    // The line in the encoding and with the line ends of the other file.
    private LineContent Converted(EditedLine line)
    {
        string lineEnd = _gap.LineEnd;
        string text = Encoding.UTF8.GetString(line.Terminated(lineEnd).Text.Span)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace("\n", lineEnd, StringComparison.Ordinal);
        Text.SourceText target = _gap.File.Source;
        if (text.Contains('\uFFFD', StringComparison.Ordinal))
        {
            _from.Rules.Refuse(_excerpt.Rows[^1], $"has bytes that are not valid {line.File.Source.Form.EncodingName}");
        }

        if (target.Form.Encode(text, target.Form.NewTextEncoding) is null)
        {
            string encoding = target.Form.NewTextEncoding.WebName;
            _from.Rules.Refuse(_excerpt.Rows[^1], $"has a character that {_gap.File.Path}, which is saved as {encoding}, cannot hold");
        }

        LineContent converted = LineContent.Of(text, target.Form);
        if (!target.Grammar.FirstText(converted.Text).Span.SequenceEqual(line.Typed.Span))
        {
            _from.Rules.Refuse(_excerpt.Rows[^1], $"has a backslash that {_gap.File.Path} would read in another way");
        }

        return converted;
    }
}
