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
    private readonly LineMap _map;
    private readonly EditRules _rules;
    private readonly Insertion _insertion;
    private readonly Rereader _rereader;

    private Editor(LoadedConfig config)
    {
        _config = config;
        config.Effective.Freeze();
        _map = new LineMap(Nodes);
        _rules = new EditRules(Nodes);
        _rereader = new Rereader(config);
        _insertion = new Insertion(config, _map, _rules, _rereader);
    }

    private NodeTable Nodes => _config.Written.Nodes;

    public static Editor Of(LoadedConfig config) => config.Cache.GetOrAdd(config, loaded => new Editor(loaded));

    /// <summary>Null until the first edit.</summary>
    public static Editor? IfStarted(LoadedConfig config) => config.Cache.Find<Editor>();

    public IReadOnlyList<Directive> Insert(Directive anchor, Placement placement, NewLines lines) =>
        _insertion.Insert(anchor.Index, placement, lines);

    public Directive Set(Directive section, string name, string[] arguments)
    {
        NewLines.CheckName(name);
        ArgumentNullException.ThrowIfNull(arguments);
        Array.ForEach(arguments, argument => ArgumentNullException.ThrowIfNull(argument, nameof(arguments)));
        return new Setter(_map, _rules).Set(section, name, arguments, Array.ConvertAll(arguments, Expanded));
    }

    /// <summary>The comments above a node as its file now stands; null where no edit has touched the file.</summary>
    public List<string>? CommentsAbove(int row)
    {
        // Many threads may ask at once, and the map makes a line when it is first asked for.
        lock (_map)
        {
            if (!_map.IsInEditedFile(row))
            {
                return null;
            }

            List<string> comments = [];
            for (EditedLine line = _map.LineOf(row).Previous; line.IsComment; line = line.Previous)
            {
                comments.Add(Encoding.UTF8.GetString(LineGrammar.Trim(line.Typed[1..]).Span));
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
        _rules.RequireOwnLine(directive.Index);
        _rules.RequirePlainName(directive.Index);
        WordGrammar grammar = Nodes.NameOf(directive.Index).Words;
        ArgumentSplices words = new(directive, word => grammar.Texts(Expand(directive.Index, word)), WouldSplit);
        List<Splice> splices = words.To(arguments);
        if (splices.Count > 0)
        {
            EditedLine line = _map.LineOf(directive.Index);
            line.Content = line.Retype(splices);
            Retyped(directive.Index, null);
        }
    }

    public void Rename(Directive directive, string name)
    {
        NewLines.CheckName(name);
        int row = directive.Index;
        _rules.RequireWhole(row);
        _rules.RequirePlainName(row);
        Role before = Roles.Of(directive.Name, directive.IsSection, _config.Options);
        Role after = Roles.Of(name, directive.IsSection, _config.Options);
        if (before != after && (before.HasRawBody() || after.HasRawBody()))
        {
            _rules.Refuse(row, $"and <{name}> do not hold the same kind of text");
        }

        EditedLine line = _map.LineOf(row);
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
        Retyped(row, Nodes.AddName(name, directive.IsSection));
    }

    public void Remove(Directive directive, bool keepAsComment)
    {
        _rules.RequireWhole(directive.Index);
        EditedLine first = _map.LineOf(directive.Index);
        List<int> twins = _map.TwinsOf(directive.Index);
        twins.ForEach(_rules.RequireBalancedUse);
        for (EditedLine line = first, end = (first.Close ?? first).Next; line != end; line = line.Next)
        {
            if (keepAsComment)
            {
                line.Content = Commented(line, first.Content.Indent.Length);
            }
            else
            {
                EditedFile.Remove(line);
            }
        }

        IEnumerable<int> rows = twins.SelectMany(twin => _rules.Brought(twin).Prepend(twin));
        foreach (int row in rows.Where(row => !Nodes[row].Has(NodeFlags.Removed)))
        {
            for (int below = row; below != Node.Root; below = Nodes.Following(below, row))
            {
                Nodes[below].Flags |= NodeFlags.Removed;
            }

            Nodes.Unlink(row);
            _config.Written.Changed(row, levelToo: true);
        }
    }

    public bool RemoveValue(Directive directive, string value)
    {
        _rules.RequireOwnLine(directive.Index);
        return ValueRemoval.Remove(directive, value, _rules);
    }

    /// <summary>Notes that the main file is not on disk yet.</summary>
    public void StartNewFile(string lineEnd = "\n")
    {
        EditedFile file = _map.FileOf(_config.AllFileReadings.First());
        file.IsNew = true;
        file.FirstLineEnd = lineEnd;
    }

    public IEnumerable<PendingFile> Pending()
    {
        foreach (EditedFile file in _map.Files)
        {
            ReadOnlyMemory<byte> content = Render(file);
            if (file.IsNew || !content.Span.SequenceEqual(file.Saved.Span))
            {
                FileChange change = new(file.Path, file.Source, file.Saved, content) { IsNew = file.IsNew };
                yield return new PendingFile(file, change);
            }
        }
    }

    // Rendering makes lines too, and GetChanges is no edit.
    private ReadOnlyMemory<byte> Render(EditedFile file)
    {
        lock (_map)
        {
            return file.Render();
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

    // Each physical line gets its mark in the column where the directive starts.
    private static LineContent Commented(EditedLine line, int column)
    {
        ReadOnlySpan<byte> text = line.Content.Text.Span;
        List<Splice> marks = [];
        foreach (Range physical in text.Split((byte)'\n'))
        {
            int indent = text[physical].IndexOfAnyExcept(" \t\r"u8);
            if (indent >= 0)
            {
                int at = physical.Start.Value + Math.Min(indent, column);
                marks.Add(new Splice(new Extent(at, at), "# "));
            }
        }

        return line.Content.With(marks, line.File.Source.Form);
    }

    private void Retyped(int changed, int? name)
    {
        foreach (int row in _map.TwinsOf(changed))
        {
            Nodes[row].Name = name ?? Nodes[row].Name;
            _rereader.Retype(row, _map.LineOf(row).Typed);
            _config.Written.Changed(row, levelToo: name is not null);
        }
    }
}
