using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Reads new and changed lines with the loader itself, with the variables of their place and with no lasting effect.</summary>
internal sealed class Rereader(LoadedConfig config)
{
    // For each row that an edit added: the loaded row at which its variables are looked up.
    private readonly Dictionary<int, int> _positions = [];

    private NodeTable Nodes => config.Written.Nodes;

    public ReadOnlyMemory<byte> Expand(int row, ReadOnlyMemory<byte> typed) =>
        Syntax.VariableGrammar.MayOccurIn(typed.Span) ? Start(PositionOf(row)).Substitution.Apply(typed) : typed;

    public void Retype(int row, ReadOnlyMemory<byte> typed)
    {
        Nodes.Retyped[row] = typed;
        Nodes[row].Substituted = Nodes.AddSubstituted(Expand(row, typed));
        Nodes.Resolved.Remove(row);
        config.Paths.CallHooks(Nodes, row, row + 1);
    }

    /// <summary>Reads <paramref name="reading"/> into rows that are not yet in the tree, and returns the row that holds them.</summary>
    /// <param name="reading">The new text.</param>
    /// <param name="parent">The section that will hold it.</param>
    /// <param name="previous">The node that will come before it in document order.</param>
    public int Read(Reading reading, int parent, int previous)
    {
        int position = PositionOf(previous) + (_positions.ContainsKey(previous) ? 0 : 1);
        LoadSession session = Start(position);
        int holder = Nodes.Add(new Node());
        try
        {
            session.Includes.Read(reading, holder, inactive: false);
        }
        catch (LoadStoppedException stop)
        {
            throw new ApacheConfException([stop.Placed!]);
        }

        // Only what would break the file's structure is refused. Whether the lines make sense is for Check to say.
        List<Diagnostic> faults = [.. session.Diagnostics.Items.Where(found => Problems.IsAboutNesting(found.Code)).Select(found => found.As(DiagnosticSeverity.Error))];
        for (int row = holder + 1; row < Nodes.Count; row++)
        {
            _positions[row] = position;
            Nodes[row].Flags |= Nodes[parent].Flags & NodeFlags.Inactive;
            if (faults.Count == 0 && Nodes[row].Has(NodeFlags.Unclosed))
            {
                faults.Add(Nodes.Diagnose(Problems.NoPlaceToEdit(Nodes.NameOf(row).Text, "would hide the rest of the file"), row));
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

    private LoadSession Start(int position) =>
        new(config.Options, new Disk(config.Options), Nodes, new ServerState(config.State, position)) { FollowsIncludes = false };
}
