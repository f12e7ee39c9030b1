using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>
/// Reads new and changed lines with the loader itself, with the variables of their place and with no lasting effect.
/// </summary>
internal sealed class Rereader(LoadedConfig config)
{
    // For each row that an edit added: the loaded row at which its variables are looked up.
    private readonly Dictionary<int, int> _positions = [];

    private NodeTable Nodes => config.Written.Nodes;

    public ReadOnlyMemory<byte> Expand(int row, ReadOnlyMemory<byte> typed)
    {
        if (!VariableGrammar.MayOccurIn(typed.Span))
        {
            return typed;
        }

        Budget budget = new(config.Options.Limits, CancellationToken.None);
        Variables variables = new(config.State.Variables, PositionOf(row));
        return new Substitution(variables, new LineArena(budget), budget).Apply(typed);
    }

    public void Retype(int row, ReadOnlyMemory<byte> typed)
    {
        Nodes.Retyped[row] = typed;
        Nodes[row].Substituted = Nodes.AddSubstituted(Expand(row, typed));
        Nodes.Resolved.Remove(row);
        config.Paths.CallHooks(Nodes, row, row + 1);
    }

    /// <summary>
    /// Reads <paramref name="reading"/> into rows that are not yet in the tree, and returns the row that holds them.
    /// </summary>
    /// <param name="reading">The new text.</param>
    /// <param name="parent">The section that will hold it.</param>
    /// <param name="previous">The node that will come before it in document order.</param>
    public int Read(Reading reading, int parent, int previous)
    {
        int position = PositionOf(previous) + (_positions.ContainsKey(previous) ? 0 : 1);
        LoadSession session = Start(position);
        int holder = Nodes.Add();
        try
        {
            session.Files.Read(reading, holder, inactive: false);
        }
        catch (LoadStoppedException stop)
        {
            throw new ApacheConfException([stop.Placed!]);
        }

        // Only what would break the file's structure is refused. Whether the lines make sense is for Check to say.
        List<Diagnostic> faults =
        [
            .. session.Reporter.Diagnostics.Items
                .Where(found => Problems.IsAboutNesting(found.Code))
                .Select(found => found.As(DiagnosticSeverity.Error)),
        ];
        for (int row = holder + 1; row < Nodes.Count; row++)
        {
            _positions[row] = position;
            Nodes[row].Flags |= Nodes[parent].Flags & NodeFlags.Inactive;
            if (faults.Count == 0 && Nodes[row].Has(NodeFlags.Unclosed))
            {
                Problem problem = Problems.NoPlaceToEdit(Nodes.NameOf(row).Text, "would hide the rest of the file");
                faults.Add(Nodes.Diagnose(problem, row));
            }
        }

        if (faults.Count > 0)
        {
            throw new ApacheConfException(faults);
        }

        config.Paths.CallHooks(Nodes, holder + 1, Nodes.Count);
        return holder;
    }

    private int PositionOf(int row) => _positions.GetValueOrDefault(row, row);

    private LoadSession Start(int position)
    {
        LoadOptions options = config.Options with { FollowIncludes = false };
        ServerState state = new(config.State, position);
        return new LoadSession(options, state, Nodes, new Disk(options), isHtaccess: false);
    }
}
