using System.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>mod_macro's directives: <c>&lt;Macro&gt;</c>, <c>Use</c> and <c>UndefMacro</c>.</summary>
internal sealed class MacroDirectives(LoadSession session)
{
    private NodeTable Nodes => session.Nodes;

    private MacroTable Table => session.State.Macros;

    public bool IsLoaded => session.State.Modules.Matches("macro_module");

    public void Define(int row, List<SourceLine> body, bool isBalanced)
    {
        byte[][] words = session.WordsOf(row);
        if (words is [] || words.Any(word => word.Length == 0) || words[1..].DistinctBy(Convert.ToHexString).Count() < words.Length - 1)
        {
            session.Report(Problems.Usage("<Macro>", "a name, then parameters that are neither empty nor repeated"), row);
            return;
        }

        Reading reading = Nodes.ReadingOf(row);
        Macro macro = new(Encoding.UTF8.GetString(words[0]), words[1..], [], reading, PlaceOf(row));
        foreach (SourceLine line in body.Where(line => !line.IsComment))
        {
            if (line.Text.Length >= Macro.MaxLineBytes)
            {
                session.Report(Problems.MacroLineTooLong(macro.Name, macro.Location.Value), line);
            }

            bool sameText = Nodes.Readings[line.Reading].Source == reading.Source;
            macro.Lines.Add(sameText ? line : line with { Start = Nodes[row].Start, IsSubstituted = true });
        }

        if (!isBalanced && !Table.IgnoresBadNesting)
        {
            session.Report(Problems.UnbalancedMacro(macro.Name), row);
        }

        if (Table.Find(macro.Name) is { } earlier && session.WantsWarnings)
        {
            session.Report(Problems.MacroRedefined(macro.Name, earlier.Location.Value), row);
        }

        Table.Define(macro);
    }

    public void Use(int row, LineStream lines)
    {
        session.Budget.AddMacroUse();
        byte[][] words = session.WordsOf(row);
        if (words is [] or [[], ..])
        {
            session.Report(Problems.Usage("Use", "a macro's name and its arguments"), row);
            return;
        }

        string name = Encoding.UTF8.GetString(words[0]);
        Macro? macro = Table.Find(name);
        if (macro is null || lines.IsUsing(macro) || macro.Parameters.Length != words.Length - 1)
        {
            session.Report(
                macro is null ? Problems.UndefinedMacro(name, Table.RemovedAt(name))
                    : lines.IsUsing(macro) ? Problems.RecursiveMacro(name, macro.Location.Value)
                    : Problems.MacroArgumentCount(name, macro.Location.Value, macro.Parameters.Length, words.Length - 1),
                row);
            return;
        }

        if (!Table.IgnoresEmptyArguments && Array.FindIndex(words, word => word.Length == 0) is > 0 and int empty)
        {
            session.Report(Problems.EmptyMacroArgument(name, empty), row, empty);
        }

        lines.Push(new MacroUse(macro, words[1..], Nodes.AddReading(macro.Reading with { Origin = row, IsMacro = true }), session));
    }

    public void Undefine(int row, string name)
    {
        if (Table.Find(name) is null)
        {
            session.Report(Problems.UndefinedMacro(name, Table.RemovedAt(name)), row);
            return;
        }

        Table.Remove(name, PlaceOf(row));
    }

    private Lazy<SourceLocation> PlaceOf(int row)
    {
        NodeTable nodes = Nodes;
        return new Lazy<SourceLocation>(() => nodes.Locate(row));
    }
}
