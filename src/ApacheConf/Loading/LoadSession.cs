using ApacheConf.Files;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>
/// Puts the parts of one load together, and gives each what it needs. No part knows this class. Used by one thread,
/// and dropped afterwards.
/// </summary>
internal sealed class LoadSession
{
    private readonly LoadOptions _options;
    private readonly ServerState _state;
    private readonly NodeTable _nodes;
    private readonly Keywords _keywords;
    private readonly Substitution? _substitution;
    private readonly Conditions _conditions;
    private readonly MacroDirectives _macros;
    private readonly ReadTimeDirectives _directives;

    public LoadSession(LoadOptions options, ServerState state, NodeTable nodes, Disk disk, bool isHtaccess)
    {
        _options = options;
        _state = state;
        _nodes = nodes;
        disk.IgnoresCase = state.IsWindows;
        Budget = new Budget(options.Limits, options.CancellationToken);
        Reporter = new Reporter(nodes, options.Limits.MaxDiagnostics);
        Files = new OpenFiles(nodes, state, ReadLines);
        Includes = new Includes(options, state, nodes, disk, Files, Budget, Reporter);
        Result = new LoadedConfig(options, state, nodes, disk, Files.History)
        {
            IsHtaccess = isHtaccess,
            Diagnostics = Reporter.Diagnostics,
            Visited = Includes.Walk.Visited,
        };

        LineArena arena = new(Budget);
        _keywords = new Keywords(nodes, options, Budget);
        _substitution = options.Dialect is null ? new Substitution(state.Variables, arena, Budget) : null;
        _conditions = new Conditions(options, state, nodes, disk, Budget, Reporter);
        _macros = new MacroDirectives(state.Macros, nodes, arena, Budget, Reporter);
        _directives = new ReadTimeDirectives(options, state, nodes, disk, Includes, _macros, Budget, Reporter)
        {
            IsHtaccess = isHtaccess,
        };
    }

    public Budget Budget { get; }

    public Reporter Reporter { get; }

    public OpenFiles Files { get; }

    public Includes Includes { get; }

    /// <summary>What has been read so far.</summary>
    public LoadedConfig Result { get; }

    private void ReadLines(int reading, int parent, bool inactive)
    {
        SourceText source = _nodes.Readings[reading].Source;
        LineStream lines = new(source, reading, Budget, Reporter);
        RawBodies bodies = new(lines, _nodes, _state.Modules, _macros, Budget, Reporter);
        TreeBuilder builder = new(_nodes, _conditions, _directives, bodies, Budget, Reporter)
        {
            Parent = parent,
            IsInactiveFile = inactive,
            Uses = lines.Uses,
            AfterEachNode = _options.Dialect is null ? null : AskDialect,
        };
        FileReader reader = new(lines, _keywords, _substitution, builder, Reporter)
        {
            IsHtaccess = Result.IsHtaccess,
            IsAscii = source.IsAscii,
        };
        reader.Read();
    }

    private void AskDialect(int row)
    {
        if (_options.Dialect!(Result.Written[row]) is not { } request)
        {
            return;
        }

        _nodes[row].Flags |= NodeFlags.Consumed;
        foreach (string path in request.Paths)
        {
            Includes.Follow(row, path, request.IsOptional);
        }
    }
}
