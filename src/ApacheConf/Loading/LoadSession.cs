using System.Runtime.InteropServices;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>What the parts of the reader share while one load runs. Used by one thread, and dropped afterwards.</summary>
internal sealed class LoadSession
{
    private const int ArenaBytes = 1 << 16;

    private readonly HashSet<(SourceText Source, int Start, int Within, string Code)> _warned = [];
    private Memory<byte> _arena;
    private int _arenaSize = 128;

    public LoadSession(LoadOptions options, Disk disk, NodeTable nodes, ServerState state)
    {
        (Options, Disk, Nodes, State) = (options, disk, nodes, state);
        disk.IgnoresCase = state.IsWindows;
        FollowsIncludes = options.FollowIncludes;
        Budget = new Budget(options.Limits, options.CancellationToken);
        Diagnostics = new DiagnosticList(options.Limits.MaxDiagnostics);
        Paths = new PathResolver(options, state);
        Keywords = new Keywords(nodes, options, Budget);
        Substitution = new Substitution(this);
        Conditions = new Conditions(this);
        Directives = new ReadTimeDirectives(this);
        Macros = new MacroDirectives(this);
        Includes = new Includes(this);
    }

    public LoadOptions Options { get; }

    public Disk Disk { get; }

    public NodeTable Nodes { get; }

    public ServerState State { get; }

    public Budget Budget { get; }

    public DiagnosticList Diagnostics { get; }

    public PathResolver Paths { get; }

    public Keywords Keywords { get; }

    public Substitution Substitution { get; }

    public Conditions Conditions { get; }

    public ReadTimeDirectives Directives { get; }

    public MacroDirectives Macros { get; }

    public Includes Includes { get; }

    public bool IsHtaccess { get; init; }

    public bool FollowsIncludes { get; init; }

    /// <summary>The tree in which a dialect is shown each line.</summary>
    public TreeView? Written { get; set; }

    /// <summary>The open sections of all open files.</summary>
    public int SectionDepth { get; set; }

    /// <summary>Where a substituted line is put together.</summary>
    public List<byte> Scratch { get; } = [];

    public bool WantsWarnings => !Diagnostics.Drops(DiagnosticSeverity.Warning);

    public SourceText NewSource(ReadOnlyMemory<byte> bytes, DiskEntry? file = null) =>
        new(bytes, file is null && Options.TextIsUtf8 ? null : Options.Encoding, Options.IsBefore24 ? LineGrammar.Before24 : LineGrammar.Current, file?.HostPath);

    /// <summary>A lasting copy of <see cref="Scratch"/>. Small ones share arrays, so that millions of lines are not millions of objects.</summary>
    public ReadOnlyMemory<byte> KeepScratch()
    {
        Budget.AddBytes(Scratch.Count);
        if (Scratch.Count > ArenaBytes / 16)
        {
            return Scratch.ToArray();
        }

        if (Scratch.Count > _arena.Length)
        {
            _arenaSize = Math.Min(2 * _arenaSize, ArenaBytes);
            _arena = new byte[Math.Max(_arenaSize, Scratch.Count)];
        }

        Memory<byte> copy = _arena[..Scratch.Count];
        CollectionsMarshal.AsSpan(Scratch).CopyTo(copy.Span);
        _arena = _arena[Scratch.Count..];
        return copy;
    }

    /// <summary>A node's arguments as bytes.</summary>
    public byte[][] WordsOf(int row)
    {
        ReadOnlyMemory<byte> text = Nodes.Text(row);
        Word[] words = Nodes.SplitArguments(row, text.Span);
        Budget.AddBytes((long)Budget.Lookup * words.Length);
        return Array.ConvertAll(words, word => word.Bytes(text.Span).ToArray());
    }

    /// <summary>Records where a section or skipped text ends; with no line, that it never does.</summary>
    public void Close(int row, SourceLine? line)
    {
        ref Node node = ref Nodes[row];
        node.CloseStart = line?.Start ?? 0;
        node.Flags |= line is null ? NodeFlags.Unclosed : NodeFlags.None;
        if (line is { Reading: var reading } && reading != node.Reading)
        {
            Nodes.ClosedElsewhere[row] = reading;
        }
    }

    public void AskDialect(int row)
    {
        if (Options.Dialect?.Invoke(Written![row]) is { } request)
        {
            Nodes[row].Flags |= NodeFlags.Consumed;
            foreach (string path in request.Paths)
            {
                Includes.Follow(row, path, request.IsOptional);
            }
        }
    }

    public void Report(Problem problem, int row, int argument = -1)
    {
        if (IsNew(problem, Nodes[row].Reading, Nodes[row].Start, argument))
        {
            Add(Nodes.Diagnose(problem, row, argument));
        }
    }

    public void Report(Problem problem, in SourceLine line, int within = 0, bool secret = false)
    {
        if (IsNew(problem, line.Reading, line.Start, within))
        {
            Add(Nodes.DiagnoseLine(problem, line.Reading, line.Start, within, secret));
        }
    }

    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.IsError && Diagnostics.Drops(DiagnosticSeverity.Error))
        {
            throw new LoadStoppedException(Problems.Limit("diagnostics", Options.Limits.MaxDiagnostics, nameof(LoadLimits.MaxDiagnostics)));
        }

        Diagnostics.Add(diagnostic);
    }

    // A line that is read many times, in a macro or a shared file, gets each warning once.
    private bool IsNew(Problem problem, int reading, int start, int within) => problem.Severity == DiagnosticSeverity.Error
        || (WantsWarnings && _warned.Add((Nodes.Readings[reading].Source, start, within, problem.Code)));
}
