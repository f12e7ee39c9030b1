using System.Runtime.CompilerServices;
using ApacheConf.Catalog;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Turns the lines of one file into nodes, as httpd's <c>ap_build_config</c> does.</summary>
internal sealed class FileReader
{
    private const int MaxHtaccessLine = 8191;

    private readonly LoadSession _session;
    private readonly NodeTable _nodes;
    private readonly LineStream _lines;
    private readonly OpenSections _open;
    private readonly RawBodies _bodies;
    private readonly int _parent;
    private readonly bool _inactiveFile;
    private readonly bool _isAscii;

    // Inside an inactive <Macro> or <Perl>: its node, its depth and its lines. httpd checks only the nesting there.
    private (int Row, int Depth, List<SourceLine> Lines)? _skippedBody;

    /// <param name="session">The load.</param>
    /// <param name="reading">The text to read.</param>
    /// <param name="parent">The node that gets its top-level lines.</param>
    /// <param name="inactive">Whether a false branch includes it.</param>
    public FileReader(LoadSession session, int reading, int parent, bool inactive)
    {
        (_session, _nodes, _parent, _inactiveFile) = (session, session.Nodes, parent, inactive);
        _isAscii = _nodes.Readings[reading].Source.IsAscii;
        _lines = new LineStream(_nodes.Readings[reading].Source, reading, session);
        _open = new OpenSections(session, Report, Closed);
        _bodies = new RawBodies(session, _lines);
    }

    private bool InSecretSection => _open.Count > 0 && Secrets.AreTakenBy(_open.Top.Name);

    public void Read()
    {
        try
        {
            while (_lines.TryRead(out SourceLine line))
            {
                if (_session.IsHtaccess && line.Text.Length > MaxHtaccessLine)
                {
                    Report(Problems.HtaccessLineTooLong(), line);
                }

                if (!line.Text.IsEmpty && !line.IsComment)
                {
                    Read(line);
                }
            }

            _open.CloseAll();
        }
        catch (LoadStoppedException stop) when (stop.Placed is null)
        {
            stop.Placed = _nodes.DiagnoseLine(stop.Problem, _lines.Latest.Reading, _lines.Latest.Start);
            throw;
        }
    }

    // This runs for every line. Rare cases have methods of their own, since each call clears the locals of all its branches.
    private void Read(in SourceLine line)
    {
        bool inactive = _open.Count > 0 ? _open.Top.IsInactive : _inactiveFile;
        ReadOnlySpan<byte> text = line.Text.Span;
        bool hasVariables = _skippedBody is null && _session.Options.Dialect is null && VariableGrammar.MayOccurIn(text);
        int nameEnd = line.LeadEnd;
        if (hasVariables)
        {
            ReadSubstituted(line, inactive);
        }
        else if (_session.Keywords.Of(text, ref nameEnd) is { } keyword)
        {
            if (!_isAscii)
            {
                Warn(line, keyword, inactive, hasVariables: false);
            }

            Take(keyword, line, line.IsSubstituted ? line.Text : default, text[nameEnd..], inactive);
        }
    }

    private void ReadSubstituted(in SourceLine line, bool inactive)
    {
        // httpd skips a false branch without substitution, so there the typed line gives the structure.
        ReadOnlyMemory<byte> text = _session.Substitution.Apply(line.Text);
        ReadOnlySpan<byte> words = inactive ? line.Text.Span : text.Span;
        int nameEnd = !inactive && line.Text.Span[..line.LeadEnd].Contains((byte)'$') ? 0 : line.LeadEnd;
        if (_session.Keywords.Of(words, ref nameEnd) is { } keyword)
        {
            Warn(line, keyword, inactive, hasVariables: true);
            bool keepsName = !inactive || text.Span.StartsWith(words[..nameEnd]);
            Take(keyword, line, keepsName ? text : line.IsSubstituted ? line.Text : default, words[nameEnd..], inactive);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Keyword keyword, in SourceLine line, ReadOnlyMemory<byte> substituted, ReadOnlySpan<byte> rest, bool inactive)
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
            int row = Add(keyword, line, substituted, inactive);
            if (keyword.Tag.Kind == TagKind.Open || keyword.Role != Role.None || _session.Options.Dialect is not null)
            {
                Act(keyword, row, line, rest, inactive);
            }
        }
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
            _open.Push(new OpenSection(_skippedBody!.Value.Row, SkippedName(tag, rest), line, IsInactive: true, IsCondition: false));
        }

        _skippedBody?.Lines.Add(line);
    }

    private int Add(Keyword keyword, in SourceLine line, ReadOnlyMemory<byte> substituted, bool inactive)
    {
        _session.Budget.AddDirective();
        int row = _nodes.Add(new Node
        {
            Name = keyword.Name,
            Reading = line.Reading,
            Start = line.Start,
            Substituted = substituted.IsEmpty ? 0 : _nodes.AddSubstituted(substituted),
            Flags = inactive ? NodeFlags.Inactive : NodeFlags.None,
        });
        _nodes.Link(row, _open.Count > 0 ? _open.Top.Row : _parent);
        return row;
    }

    private void Act(Keyword keyword, int row, in SourceLine line, ReadOnlySpan<byte> rest, bool inactive)
    {
        if (keyword.Tag.Kind == TagKind.Open)
        {
            Open(keyword, row, line, rest, inactive);
        }
        else if (keyword.Role is Role.Pod or Role.End)
        {
            if (!inactive)
            {
                _bodies.Skip(keyword.Role, row);
            }
        }
        else if (keyword.Role != Role.None)
        {
            _session.Directives.Apply(keyword.Role, row, _lines);
        }

        _session.AskDialect(row);
    }

    private void Open(Keyword keyword, int row, in SourceLine line, ReadOnlySpan<byte> rest, bool inactive)
    {
        if (inactive)
        {
            _nodes[row].Flags |= keyword.Role.IsCondition() ? NodeFlags.Consumed : NodeFlags.None;
            _skippedBody = keyword.Role.HasRawBody() ? (row, _open.Count, []) : null;
            _open.Push(new OpenSection(row, SkippedName(keyword.Tag, rest), line, IsInactive: true, IsCondition: false));
            return;
        }

        // httpd supplies the '>' of a header that has no arguments.
        bool wellFormed = rest.Contains((byte)'>') || !rest.ContainsAnyExcept(Scan.Whitespace);
        if (!wellFormed)
        {
            Report(Problems.HeaderWithoutBracket(keyword.Tag.Name), line);
        }

        if (keyword.Role.HasRawBody())
        {
            _bodies.ReadSection(keyword.Role, row, line);
            return;
        }

        bool isCondition = keyword.Role.IsCondition();
        if (isCondition)
        {
            inactive = !wellFormed || !_session.Conditions.Holds(keyword.Role, row, rest);
            _nodes[row].Flags |= NodeFlags.Consumed | (inactive ? NodeFlags.Inactive : NodeFlags.None);
        }

        _open.Push(new OpenSection(row, keyword.Tag.Name, line, inactive, isCondition && !inactive));
    }

    // While it skips, httpd takes the '>' off a name only where nothing follows it.
    private static string SkippedName(Tag tag, ReadOnlySpan<byte> rest) => tag.HasBracket && !rest.IsEmpty ? tag.Name + ">" : tag.Name;

    private void Closed(OpenSection section, SourceLine? line)
    {
        if (_skippedBody is not var (row, depth, lines))
        {
            _session.Close(section.Row, line);
        }
        else if (depth == _open.Count)
        {
            _bodies.Keep(row, section.Header, line, lines);
            _skippedBody = null;
        }
    }

    private void Warn(in SourceLine line, Keyword keyword, bool inactive, bool hasVariables)
    {
        if (inactive || keyword.Role == Role.Macro)
        {
            return;
        }

        if (hasVariables)
        {
            foreach ((string name, int offset) in _session.Substitution.Undefined)
            {
                // What looks like a variable in a password may be part of it.
                bool secret = Secrets.AreTakenBy(keyword.Tag.Name) || InSecretSection;
                _session.Report(Problems.UndefinedVariable(secret ? "..." : name), line, line.IsSubstituted ? 0 : offset, secret);
            }
        }

        if (!_isAscii && _session.WantsWarnings && Typography.FindMistake(line.Text.Span) is var (problem, within))
        {
            _session.Report(problem, line, line.IsSubstituted ? 0 : within, InSecretSection);
        }
    }

    private void Report(Problem problem, SourceLine line) => _session.Report(_inactiveFile ? Problems.InFalseBranch(problem) : problem, line);
}
