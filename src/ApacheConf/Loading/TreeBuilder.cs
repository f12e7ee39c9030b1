using System.Runtime.CompilerServices;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Makes a node of each line of one file, nests the nodes, and acts on those that httpd acts on.</summary>
internal sealed class TreeBuilder
{
    private readonly NodeTable _nodes;
    private readonly Conditions _conditions;
    private readonly ReadTimeDirectives _directives;
    private readonly RawBodies _bodies;
    private readonly Budget _budget;
    private readonly Reporter _reporter;
    private readonly OpenSections _open;
    private SkippedBody? _skippedBody;

    public TreeBuilder(
        NodeTable nodes,
        Conditions conditions,
        ReadTimeDirectives directives,
        RawBodies bodies,
        Budget budget,
        Reporter reporter)
    {
        _nodes = nodes;
        _conditions = conditions;
        _directives = directives;
        _bodies = bodies;
        _budget = budget;
        _reporter = reporter;
        _open = new OpenSections(nodes, budget, Report, Closed);
    }

    /// <summary>The node that gets the file's top-level lines.</summary>
    public required int Parent { get; init; }

    /// <summary>Whether a false branch includes the file.</summary>
    public required bool IsInactiveFile { get; init; }

    /// <summary>Where a <c>Use</c> puts its lines.</summary>
    public required MacroStack Uses { get; init; }

    /// <summary>Gets the row of each new node.</summary>
    public Action<int>? AfterEachNode { get; init; }

    /// <summary>Whether the next line is in a false branch.</summary>
    public bool IsInactive => _open.Count > 0 ? _open.Top.IsInactive : IsInactiveFile;

    public bool IsSkippingBody => _skippedBody is not null;

    /// <summary>The name of this file's innermost open section.</summary>
    public string? SectionName => _open.Count > 0 ? _open.Top.Name : null;

    /// <param name="keyword">The line's first word.</param>
    /// <param name="line">The line.</param>
    /// <param name="substituted">Its text where that is not as it is typed; else empty.</param>
    /// <param name="rest">What follows its first word.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Keyword keyword, in SourceLine line, ReadOnlyMemory<byte> substituted, ReadOnlySpan<byte> rest)
    {
        if (_skippedBody is not null)
        {
            Skip(keyword.Tag, line, rest);
        }
        else if (keyword.Tag.Kind == TagKind.Close)
        {
            _open.Close(keyword.Tag, line);
        }
        else if (keyword.Tag is { Kind: TagKind.Directive, Name.Length: 0, HasBracket: false })
        {
            ReportEmptyName(line);
        }
        else
        {
            int row = Add(keyword, line, substituted);
            if (keyword.Tag.Kind == TagKind.Open || keyword.Role != Role.None)
            {
                Act(keyword, row, line, rest);
            }

            AfterEachNode?.Invoke(row);
        }
    }

    /// <summary>At the end of the file.</summary>
    public void Finish() => _open.CloseAll();

    /// <summary>Reports a fault of the file's structure, which is only a warning where httpd skips the file.</summary>
    public void Report(Problem problem, SourceLine line) =>
        _reporter.Report(IsInactiveFile ? Problems.InFalseBranch(problem) : problem, line);

    // While it skips, httpd takes the '>' off a name only where nothing follows it.
    private static OpenSection Skipped(int row, Tag tag, in SourceLine line, ReadOnlySpan<byte> rest)
    {
        string name = tag.HasBracket && !rest.IsEmpty ? tag.Name + ">" : tag.Name;
        return new OpenSection(row, name, line, IsInactive: true, IsCondition: false);
    }

    private void ReportEmptyName(in SourceLine line) => Report(Problems.EmptyName(), line);

    private void Skip(Tag tag, in SourceLine line, ReadOnlySpan<byte> rest)
    {
        if (tag.Kind == TagKind.Close)
        {
            _open.Close(tag, line);
        }
        else if (tag.Kind == TagKind.Open)
        {
            _open.Push(Skipped(_skippedBody!.Row, tag, line, rest));
        }

        _skippedBody?.Lines.Add(line);
    }

    private int Add(Keyword keyword, in SourceLine line, ReadOnlyMemory<byte> substituted)
    {
        _budget.AddDirective();
        int row = _nodes.Add();
        ref Node node = ref _nodes[row];
        node.Name = keyword.Name;
        node.Reading = line.Reading;
        node.Start = line.Start;
        node.Shape = line.Shape;
        node.Substituted = substituted.IsEmpty ? 0 : _nodes.AddSubstituted(substituted);
        node.Flags = IsInactive ? NodeFlags.Inactive : NodeFlags.None;
        _nodes.Link(row, _open.Count > 0 ? _open.Top.Row : Parent);
        return row;
    }

    private void Act(Keyword keyword, int row, in SourceLine line, ReadOnlySpan<byte> rest)
    {
        if (keyword.Tag.Kind == TagKind.Open && IsInactive)
        {
            OpenInactive(keyword, row, line, rest);
        }
        else if (keyword.Tag.Kind == TagKind.Open)
        {
            Open(keyword, row, line, rest);
        }
        else if (keyword.Role is not (Role.Pod or Role.End))
        {
            _directives.Apply(keyword.Role, row, Uses);
        }
        else if (!IsInactive)
        {
            _bodies.Skip(keyword.Role, row);
        }
    }

    private void OpenInactive(Keyword keyword, int row, in SourceLine line, ReadOnlySpan<byte> rest)
    {
        if (keyword.Role.IsCondition())
        {
            _nodes[row].Flags |= NodeFlags.Consumed;
        }

        _skippedBody = keyword.Role.HasRawBody() ? new SkippedBody(row, _open.Count, []) : null;
        _open.Push(Skipped(row, keyword.Tag, line, rest));
    }

    private void Open(Keyword keyword, int row, in SourceLine line, ReadOnlySpan<byte> rest)
    {
        // httpd supplies the '>' of a header that has no arguments.
        bool wellFormed = rest.Contains((byte)'>') || !rest.ContainsAnyExcept(Scan.Whitespace);
        if (!wellFormed)
        {
            Report(Problems.HeaderWithoutBracket(keyword.Tag.Name), line);
        }

        if (keyword.Role.HasRawBody())
        {
            _bodies.ReadSection(keyword.Role, row, line);
        }
        else if (keyword.Role.IsCondition())
        {
            bool holds = wellFormed && _conditions.Holds(keyword.Role, row, rest);
            _nodes[row].Flags |= holds ? NodeFlags.Consumed : NodeFlags.Consumed | NodeFlags.Inactive;
            _open.Push(new OpenSection(row, keyword.Tag.Name, line, IsInactive: !holds, IsCondition: holds));
        }
        else
        {
            _open.Push(new OpenSection(row, keyword.Tag.Name, line, IsInactive: false, IsCondition: false));
        }
    }

    private void Closed(OpenSection section, SourceLine? line)
    {
        if (_skippedBody is null)
        {
            _nodes.Close(section.Row, line?.Place);
        }
        else if (_skippedBody.Depth == _open.Count)
        {
            _bodies.Keep(_skippedBody.Row, section.Header, line, _skippedBody.Lines);
            _skippedBody = null;
        }
    }

    // An inactive <Macro> or <Perl>, in which httpd checks only the nesting.
    private sealed record SkippedBody(int Row, int Depth, List<SourceLine> Lines);
}
