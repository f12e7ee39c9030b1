using System.Text;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>
/// Makes each edit twice over, in the file's lines and in the tree, after all that could refuse it has passed.
/// </summary>
internal sealed class Editor
{
    private readonly LoadedConfig _config;
    private readonly Rereader _rereader;

    private Editor(LoadedConfig config)
    {
        _config = config;
        config.Effective.Freeze();
        _rereader = new Rereader(config);
        Map = new LineMap(Nodes);
        Rules = new EditRules(Nodes);
        Warnings = new EditWarnings(config);
        Gaps = new GapFinder(config, Map, Rules);
        Passages = new Passages(config, Map, Rules);
        Insertion = new Insertion(config, Map, _rereader, Warnings);
        Removal = new Removal(config, Map, Rules, Warnings);
    }

    /// <summary>A query holds this object's lock, since the map makes a line when it is first asked for.</summary>
    public LineMap Map { get; }

    public EditRules Rules { get; }

    public EditWarnings Warnings { get; }

    public GapFinder Gaps { get; }

    public Passages Passages { get; }

    public Insertion Insertion { get; }

    public Removal Removal { get; }

    public LoadedTree Tree => _config.Written;

    private NodeTable Nodes => Tree.Nodes;

    public static Editor Of(LoadedConfig config) => config.Cache.GetOrAdd(config, loaded => new Editor(loaded));

    /// <summary>Null until the first edit, or the first question about the stored text.</summary>
    public static Editor? IfStarted(LoadedConfig config) => config.Cache.Find<Editor>();

    public IReadOnlyList<Directive> Insert(Directive anchor, Placement placement, NewLines lines)
    {
        Gap gap = GapAt(anchor.Index, placement);
        List<Directive> made = Insertion.Insert(gap, IndentationIn(gap.File).Adopt(lines.ContentsAt(gap), gap.Indent));
        if (lines.Arguments is { } arguments)
        {
            Warnings.NoteArguments(made[0], arguments);
        }

        return made;
    }

    public Gap GapAt(int anchor, Placement placement)
    {
        Gap gap = Gaps.At(anchor, placement == Placement.AfterBlock ? Placement.After : placement);
        return placement == Placement.AfterBlock && new Blocks(this).EndOfBlockAround(anchor) is { } end
            ? gap with { Next = end.Line.Next, Spots = Gaps.Above(end).Spots }
            : gap;
    }

    public Indentation IndentationIn(EditedFile file) => new(file, _config.Options);

    /// <summary>One step of indentation in a directive's file, or for the root in the main file.</summary>
    public string IndentUnitAt(Directive line) =>
        (line.Index == Node.Root ? Map.FileOf(_config.AllFileReadings.First()) : Map.LineOf(line.Index).File).IndentUnit;

    public Excerpt ExcerptOf(IEnumerable<Directive> directives) => Excerpt.Of([.. directives.Select(line => line.Index)], Nodes, Map, Rules);

    public string TextOfMainFile() =>
        _config.AllFileReadings.Take(1).Select(Map.FileOf).Select(file => file.Source.Form.Decode(file.Render())).FirstOrDefault("");

    /// <summary>A node's line; null where no edit has touched its file.</summary>
    public EditedLine? EditedLineOf(int row)
    {
        lock (Map)
        {
            return Map.IsInEditedFile(row) ? Map.LineOf(row) : null;
        }
    }

    public Directive Set(Directive section, string name, string[] arguments)
    {
        NewLines.CheckName(name);
        ArgumentNullException.ThrowIfNull(arguments);
        Array.ForEach(arguments, argument => ArgumentNullException.ThrowIfNull(argument, nameof(arguments)));
        return new Setter(Map, Rules).Set(section, name, arguments, Array.ConvertAll(arguments, Expanded));
    }

    /// <summary>The comments above a node as its file now stands; null where no edit has touched the file.</summary>
    public List<string>? CommentsAbove(int row)
    {
        lock (Map)
        {
            if (EditedLineOf(row) is not { } own)
            {
                return null;
            }

            List<string> comments = [];
            for (EditedLine line = own.Previous; line.IsComment; line = line.Previous)
            {
                comments.Add(Encoding.UTF8.GetString(line.CommentText));
            }

            comments.Reverse();
            return comments;
        }
    }

    /// <summary>Whether a value has a variable that would not stay one word without quotes.</summary>
    public bool WouldSplit(string value)
    {
        if (value?.Contains("${", StringComparison.Ordinal) != true)
        {
            return false;
        }

        ReadOnlySpan<byte> expanded = Expand(int.MaxValue, value);
        return expanded.IsEmpty || expanded.ContainsAny(Scan.Whitespace);
    }

    public void SetArguments(Directive directive, string[] arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        Rules.RequireOwnLine(directive.Index);
        Rules.RequirePlainName(directive.Index);
        WordGrammar grammar = Nodes.NameOf(directive.Index).Words;
        ArgumentSplices words = new(directive, word => grammar.Texts(Expand(directive.Index, word)), WouldSplit);
        List<Splice> splices = words.To(arguments);
        if (splices.Count > 0)
        {
            EditedLine line = Map.LineOf(directive.Index);
            line.Content = line.Retype(splices);
            Retyped(directive.Index, null);
            Warnings.NoteArguments(directive, arguments);
        }
    }

    public void Rename(Directive directive, string name)
    {
        NewLines.CheckName(name);
        int row = directive.Index;
        Rules.RequireWhole(row);
        Rules.RequirePlainName(row);
        Role before = Roles.Of(directive.Name, directive.IsSection, _config.Options);
        Role after = Roles.Of(name, directive.IsSection, _config.Options);
        if (before != after && (before.HasRawBody() || after.HasRawBody()))
        {
            Rules.Refuse(row, $"and <{name}> do not hold the same kind of text");
        }

        EditedLine line = Map.LineOf(row);
        List<Splice> splices = [NameSplice(line, directive.IsSection ? 1 : 0, directive.Name, name)];
        if (WordGrammar.For(name) != Nodes.NameOf(row).Words)
        {
            // The two grammars read one text differently, so the arguments are spelt anew.
            IEnumerable<string> spelt = directive.OriginalArguments
                .Select(argument => " " + NewLines.Spell(argument, WordGrammar.For(name), directive.IsSection));
            Extent arguments = new(splices[0].Range.End, Nodes.ArgumentsIn(row, line.Typed.Span).End);
            splices.Add(new Splice(arguments, string.Concat(spelt)));
        }

        LineContent header = line.Retype(splices);
        if (line.Close is { } close)
        {
            close.Content = close.Retype([NameSplice(close, 2, directive.Name, after == Role.Perl ? "Perl" : name)]);
        }

        line.Content = header;
        Warnings.NoteLinesGone();
        Retyped(row, Nodes.AddName(name, directive.IsSection));
    }

    /// <summary>Puts text in a directive's place, beneath its comments.</summary>
    public void Replace(Directive directive, string text)
    {
        Removal.RequirePossible(directive.Index);
        EditedLine line = Map.LineOf(directive.Index);
        Insert(directive, Placement.After, NewLines.Parsed(text));
        line.File.DropsLastLineEnd |= (line.Close ?? line).Content.LineEnd is null;
        Removal.Remove(directive.Index, keepAsComment: false);
    }

    public void RemoveWithComments(Directive directive)
    {
        Removal.RequirePossible(directive.Index);
        ExcerptOf([directive]).Lines.ForEach(EditedFile.Remove);
        Removal.RemoveNodes(directive.Index);
    }

    /// <summary>The comments and blank lines between a directive and the line or marker before it, from the top down.</summary>
    public List<EditedLine> LinesAbove(Directive directive) => [.. Map.LineOf(directive.Index).CommentsAndBlanksAbove(crossesMarkers: false).Reverse()];

    /// <summary>Whether a block starts or ends between two directives of one file.</summary>
    public bool HasMarkerBetween(Directive first, Directive last) =>
        Map.LineOf(first.Index).Through(Map.LineOf(last.Index)).Exists(line => line.Marker is not null);

    /// <summary>Refuses a value that could not be written at a line. An edit of several steps asks this before its first.</summary>
    public void RequireWritable(Directive line, string value)
    {
        Rules.RequireOwnLine(line.Index);
        Rules.RequirePlainName(line.Index);
        _ = LineContent.Of(NewLines.Spell(value, WordGrammar.Standard, inHeader: false), Map.LineOf(line.Index).File.Source.Form);
    }

    public bool RemoveValue(Directive directive, string value)
    {
        Rules.RequireOwnLine(directive.Index);
        return ValueRemoval.Remove(directive, value, Rules);
    }

    /// <summary>Notes that the main file is not on disk yet.</summary>
    public void StartNewFile(string lineEnd = "\n")
    {
        EditedFile file = Map.FileOf(_config.AllFileReadings.First());
        file.IsNew = true;
        file.FirstLineEnd = lineEnd;
    }

    public List<PendingFile> Pending()
    {
        lock (Map)
        {
            return
            [
                .. from file in Map.Files
                   let content = file.Render()
                   where file.IsNew || !content.Span.SequenceEqual(file.Saved.Span)
                   select new PendingFile(file, new FileChange(file.Path, file.Source, file.Saved, content) { IsNew = file.IsNew }),
            ];
        }
    }

    public List<Diagnostic> WarningsIn(Counterparts preview)
    {
        lock (Map)
        {
            return Warnings.In(preview);
        }
    }

    private string Expanded(string value) => Encoding.UTF8.GetString(Expand(int.MaxValue, value));

    private ReadOnlySpan<byte> Expand(int row, string text) => _rereader.Expand(row, Encoding.UTF8.GetBytes(text)).Span;

    private static Splice NameSplice(EditedLine line, int bracketLength, string oldName, string name)
    {
        int start = WordGrammar.Standard.First(line.Typed.Span).Inner.Start + bracketLength;
        int end = Math.Min(line.Typed.Length, start + Encoding.UTF8.GetByteCount(oldName));
        return new Splice(new Extent(start, end), name);
    }

    private void Retyped(int changed, int? name)
    {
        foreach (int row in Map.TwinsOf(changed))
        {
            Nodes[row].Name = name ?? Nodes[row].Name;
            _rereader.Retype(row, Map.LineOf(row).Typed);
            Tree.Changed(row, levelToo: name is not null);
        }
    }
}
