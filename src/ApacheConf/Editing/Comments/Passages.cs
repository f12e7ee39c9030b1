using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>The text of one level in one file: the body of a section, or the top level of a file.</summary>
/// <param name="Parent">The node whose children its directives are.</param>
/// <param name="Reading">The reading of the file.</param>
/// <param name="Before">The line above its first.</param>
/// <param name="Rows">Its directives.</param>
internal sealed record Passage(int Parent, Reading Reading, EditedLine Before, List<int> Rows)
{
    public bool IsWholeFile => Before == Before.File.Ends;
}

/// <summary>A line of a passage. A section is one of these, with all that it holds.</summary>
/// <param name="Passage">The passage.</param>
/// <param name="Line">The line.</param>
/// <param name="Row">Its node; <see cref="Node.Root"/> for a comment or a blank line.</param>
/// <param name="PreviousRow">The node before it in the passage, or <see cref="Node.Root"/>.</param>
internal sealed record PassageLine(Passage Passage, EditedLine Line, int Row, int PreviousRow);

/// <summary>Lists the lines of a section with its comments, which the tree does not have.</summary>
internal sealed class Passages(LoadedConfig config, LineMap map, EditRules rules)
{
    private NodeTable Nodes => config.Written.Nodes;

    private ILookup<int, Reading> FilesByOrigin => field ??= config.AllFileReadings.ToLookup(reading => reading.Origin);

    /// <summary>The lines on a section's level and in the conditions that are as active as it is, in order.</summary>
    public List<PassageLine> LinesOf(int section, bool withIncludedFiles)
    {
        if (section != Node.Root)
        {
            rules.RequireHoldsDirectives(section);
        }

        List<PassageLine> lines = [];
        AddLevel(section, withIncludedFiles, lines);
        return lines;
    }

    private void AddLevel(int section, bool withIncludedFiles, List<PassageLine> lines)
    {
        ILookup<(int, string), int> children = Nodes.ChildrenOf(section)
            .Where(row => !Nodes.ReadingOf(row).IsMacro)
            .ToLookup(row => KeyOf(Nodes.ReadingOf(row)));
        if (section != Node.Root)
        {
            Add(Nodes.ReadingOf(section), map.LineOf(section));
            return;
        }

        foreach (Reading main in FilesByOrigin[Node.Root].Take(withIncludedFiles ? int.MaxValue : 1))
        {
            Add(main, map.FileOf(main).Ends);
        }

        void Add(Reading reading, EditedLine before)
        {
            foreach (PassageLine line in Walk(new Passage(section, reading, before, [.. children[KeyOf(reading)]])))
            {
                lines.Add(line);
                if (IsConditionToEnter(line.Row, section))
                {
                    AddLevel(line.Row, withIncludedFiles, lines);
                }

                foreach (Reading included in withIncludedFiles && line.Row != Node.Root ? FilesByOrigin[line.Row] : [])
                {
                    Add(included, map.FileOf(included).Ends);
                }
            }
        }

        static (int, string) KeyOf(Reading reading) => (reading.Origin, reading.Path);
    }

    private bool IsConditionToEnter(int row, int section) =>
        row != Node.Root
        && Nodes.NameOf(row).IsSection
        && Roles.Of(Nodes.NameOf(row).Text, isSection: true, config.Options).IsCondition()
        && Nodes[row].Has(NodeFlags.Inactive) == Nodes[section].Has(NodeFlags.Inactive)
        && rules.IsWhole(row);

    private IEnumerable<PassageLine> Walk(Passage passage)
    {
        Dictionary<EditedLine, int> rows = passage.Rows.DistinctBy(map.LineOf).ToDictionary(map.LineOf);
        EditedLine end = passage.IsWholeFile ? passage.Before : passage.Before.Close!;
        int previous = Node.Root;
        for (EditedLine line = passage.Before.Next; line != end; line = line.Next)
        {
            int row = rows.GetValueOrDefault(line);
            yield return new PassageLine(passage, line, row, previous);
            if (row == Node.Root)
            {
                continue;
            }

            // The rest of the file is inside a section that is not closed.
            if (!rules.IsWhole(row))
            {
                yield break;
            }

            previous = row;
            line = line.Close ?? line;
        }
    }
}
