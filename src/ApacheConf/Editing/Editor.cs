using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Makes each edit twice over, in the file's lines and in the tree, after all that could refuse it has passed.</summary>
internal sealed class Editor
{
    private readonly LoadedConfig _config;
    private readonly LineMap _map;
    private readonly EditRules _rules;
    private readonly Insertion _insertion;
    private readonly Rereader _rereader;

    public Editor(LoadedConfig config)
    {
        _config = config;
        config.Effective.Freeze();
        _map = new LineMap(Nodes);
        _rules = new EditRules(Nodes);
        _rereader = new Rereader(config);
        _insertion = new Insertion(config, _map, _rules, _rereader);
    }

    private NodeTable Nodes => _config.Written.Nodes;

    public IReadOnlyList<Directive> Insert(Directive anchor, Placement placement, NewLines lines) => _insertion.Insert(anchor.Index, placement, lines);

    /// <summary>The directive that <see cref="Directive.Set"/> changes, or null.</summary>
    public static Directive? InEffect(Directive section, string name, string[] arguments)
    {
        NewLines.CheckName(name);
        ArgumentNullException.ThrowIfNull(arguments);
        string subject = Overriding.SubjectOf(name, arguments);
        IEnumerable<Directive> candidates = section.ThroughConditions(name).Where(found => !found.IsSection
            && (Overriding.SubjectOf(name, found.Arguments) == subject || Overriding.SubjectOf(name, found.OriginalArguments) == subject));
        if (!Overriding.Accumulates(name))
        {
            return Overriding.EarliestWins(name) ? candidates.FirstOrDefault() : candidates.LastOrDefault();
        }

        // Of several that all count, none may be overwritten on a guess.
        List<Directive> all = [.. candidates];
        List<Directive> alike = all.FindAll(found => StartsAlike(found, 1));
        return all.Find(found => StartsAlike(found, int.MaxValue)) ?? (alike is [var one] ? one : all is [var only] ? only : null);

        bool StartsAlike(Directive found, int count) =>
            found.Arguments.Take(count).SequenceEqual(arguments.Take(count)) || found.OriginalArguments.Take(count).SequenceEqual(arguments.Take(count));
    }

    /// <summary>Whether a value has a variable that would not stay one word without quotes.</summary>
    public bool WouldSplit(string value) => value?.Contains("${", StringComparison.Ordinal) == true
        && _rereader.Expand(int.MaxValue, Encoding.UTF8.GetBytes(value)).Span is var expanded && (expanded.IsEmpty || expanded.ContainsAny(Scan.Whitespace));

    public void SetArguments(Directive directive, string[] arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        _rules.RequireOwnLine(directive.Index);
        _rules.RequirePlainName(directive.Index);
        WordGrammar grammar = Nodes.NameOf(directive.Index).Words;
        List<Splice> splices = new ArgumentSplices(directive, word => grammar.Texts(_rereader.Expand(directive.Index, Encoding.UTF8.GetBytes(word)).Span), WouldSplit).To(arguments);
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
            string spelt = string.Concat(directive.OriginalArguments.Select(argument => " " + NewLines.Spell(argument, WordGrammar.For(name), directive.IsSection)));
            splices.Add(new Splice(new Extent(splices[0].Range.End, Nodes.ArgumentsIn(row, line.Typed.Span).End), spelt));
        }

        LineContent header = line.Retype(splices);
        line.Close?.Content = line.Close.Retype([NameSplice(line.Close, 2, directive.Name, after == Role.Perl ? "Perl" : name)]);
        line.Content = header;
        Retyped(row, Nodes.AddName(name, directive.IsSection));
    }

    public void Remove(Directive directive, bool keepAsComment)
    {
        _rules.RequireWhole(directive.Index);
        EditedLine first = _map.LineOf(directive.Index);
        List<int> twins = _map.TwinsOf(directive.Index);
        twins.ForEach(_rules.RequireBalancedUse);
        for (EditedLine line = first, end = (first.Close ?? first).Next!; line != end; line = line.Next!)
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

        foreach (int row in twins.SelectMany(twin => _rules.Brought(twin).Prepend(twin)).Where(row => !Nodes[row].Has(NodeFlags.Removed)))
        {
            for (int below = row; below != Node.Root; below = Nodes.Following(below, row))
            {
                Nodes[below].Flags |= NodeFlags.Removed;
            }

            Nodes.Unlink(row);
            _config.Written.Changed(row, levelToo: true);
        }
    }

    public IReadOnlyList<FileChange> Changes() => [.. Pending().Select(pending => pending.Change)];

    public void Save()
    {
        List<(EditedFile File, FileChange Change)> pending = Pending();
        new SaveTransaction(_config.Options, _config.Disk).Save([.. pending.Select(item => item.Change)]);
        pending.ForEach(item => item.File.Saved = item.Change.NewBytes);
    }

    private List<(EditedFile File, FileChange Change)> Pending() =>
    [
        .. _map.Files.Select(file => (File: file, Change: new FileChange(file.Path, file.Source, file.Saved, file.Render())))
            .Where(item => !item.Change.OldBytes.Span.SequenceEqual(item.Change.NewBytes.Span)),
    ];

    private static Splice NameSplice(EditedLine line, int bracketLength, string oldName, string name)
    {
        int start = WordGrammar.Standard.First(line.Typed.Span).Inner.Start + bracketLength;
        return new Splice(new Extent(start, Math.Min(line.Typed.Length, start + Encoding.UTF8.GetByteCount(oldName))), name);
    }

    // Each physical line gets its mark in the column where the directive starts.
    private static LineContent Commented(EditedLine line, int column)
    {
        ReadOnlySpan<byte> text = line.Content.Text.Span;
        List<Splice> marks = [];
        foreach (Range physical in text.Split((byte)'\n'))
        {
            if (text[physical].IndexOfAnyExcept(" \t\r"u8) is int indent and >= 0)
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
