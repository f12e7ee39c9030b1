using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>mod_macro's directives: <c>&lt;Macro&gt;</c>, <c>Use</c> and <c>UndefMacro</c>.</summary>
internal sealed class MacroDirectives(
    MacroTable table, NodeTable nodes, LineArena arena, Budget budget, Reporter reporter)
{
    public void Define(int row, List<SourceLine> body, bool isBalanced)
    {
        byte[][] words = WordsOf(row);
        if (!IsHeader(words))
        {
            const string Usage = "a name, then parameters that are neither empty nor repeated";
            reporter.Report(Problems.Usage("<Macro>", Usage), row);
            return;
        }

        Reading reading = nodes.ReadingOf(row);
        Macro macro = new(Encoding.UTF8.GetString(words[0]), words[1..], [], reading, PlaceOf(nodes, row));
        foreach (SourceLine line in body.Where(line => !line.IsComment))
        {
            if (line.Text.Length >= Macro.MaxLineBytes)
            {
                reporter.Report(Problems.MacroLineTooLong(macro.Name, macro.Location.Value), line);
            }

            bool sameText = nodes.Readings[line.Reading].Source == reading.Source;
            SourceLine atHeader = line with { Start = nodes[row].Start, Shape = default, IsSubstituted = true };
            macro.Lines.Add(sameText ? line : atHeader);
        }

        if (!isBalanced && !table.IgnoresBadNesting)
        {
            reporter.Report(Problems.UnbalancedMacro(macro.Name), row);
        }

        if (table.Find(macro.Name) is { } earlier && reporter.WantsWarnings)
        {
            reporter.Report(Problems.MacroRedefined(macro.Name, earlier.Location.Value), row);
        }

        table.Define(macro);
    }

    /// <summary>Puts the lines of the macro that a <c>Use</c> names on top of <paramref name="uses"/>.</summary>
    public void Use(int row, MacroStack uses)
    {
        budget.AddMacroUse();
        byte[][] words = WordsOf(row);
        if (words is [] or [[], ..])
        {
            reporter.Report(Problems.Usage("Use", "a macro's name and its arguments"), row);
            return;
        }

        string name = Encoding.UTF8.GetString(words[0]);
        byte[][] arguments = words[1..];
        if (table.Find(name) is not { } macro)
        {
            reporter.Report(Problems.UndefinedMacro(name, table.RemovedAt(name)), row);
            return;
        }

        if (ObstacleTo(macro, name, arguments.Length, uses) is { } obstacle)
        {
            reporter.Report(obstacle, row);
            return;
        }

        int empty = Array.FindIndex(words, word => word.Length == 0);
        if (empty > 0 && !table.IgnoresEmptyArguments)
        {
            reporter.Report(Problems.EmptyMacroArgument(name, empty), row, empty);
        }

        int reading = nodes.AddReading(macro.Reading with { Origin = row, IsMacro = true });
        uses.Push(new MacroUse(macro, arguments, reading, arena, budget, reporter));
    }

    public void Undefine(int row, string name)
    {
        if (table.Find(name) is null)
        {
            reporter.Report(Problems.UndefinedMacro(name, table.RemovedAt(name)), row);
            return;
        }

        table.Remove(name, PlaceOf(nodes, row));
    }

    private static bool IsHeader(byte[][] words) =>
        words.Length > 0
        && words.All(word => word.Length > 0)
        && words[1..].DistinctBy(Convert.ToHexString).Count() == words.Length - 1;

    private static Problem? ObstacleTo(Macro macro, string name, int given, MacroStack uses)
    {
        if (uses.Holds(macro))
        {
            return Problems.RecursiveMacro(name, macro.Location.Value);
        }

        int wanted = macro.Parameters.Length;
        return given == wanted ? null : Problems.MacroArgumentCount(name, macro.Location.Value, wanted, given);
    }

    // Static, so that a macro does not keep the whole reader alive.
    private static Lazy<SourceLocation> PlaceOf(NodeTable nodes, int row) => new(() => nodes.Locate(row));

    private byte[][] WordsOf(int row)
    {
        ReadOnlyMemory<byte> text = nodes.Text(row);
        Word[] words = nodes.SplitArguments(row, text.Span);
        budget.AddBytes((long)Budget.Lookup * words.Length);
        return Array.ConvertAll(words, word => word.Bytes(text.Span).ToArray());
    }
}
