using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>
/// Replaces each <c>${NAME}</c> of a line, once and before the line is split, as <c>ap_resolve_env</c> does.
/// </summary>
internal sealed class Substitution(Variables variables, LineArena arena, Budget budget)
{
    /// <summary>The names in the latest line that have no value, with their offsets.</summary>
    public List<(string Name, int Offset)> Undefined { get; } = [];

    public ReadOnlyMemory<byte> Apply(ReadOnlyMemory<byte> text)
    {
        ReadOnlySpan<byte> line = text.Span;
        List<byte> result = arena.StartLine();
        Undefined.Clear();
        int copied = 0;
        for (int from = 0; VariableGrammar.Next(line, from) is { } reference; from = reference.End)
        {
            budget.AddBytes(Budget.Lookup);
            string name = Encoding.UTF8.GetString(reference.In(line)[2..^1]);
            if (variables.ValueOf(name) is { } value)
            {
                result.AddRange(line[copied..reference.Start]);
                result.AddRange(value);
                budget.CheckLine(result.Count);
                copied = reference.End;
            }
            else if (!name.Contains(':'))
            {
                // A name with a colon is one of mod_rewrite's map look-ups.
                Undefined.Add((name, reference.Start));
            }
        }

        if (copied == 0)
        {
            return text;
        }

        result.AddRange(line[copied..]);
        budget.CheckLine(result.Count);
        return arena.KeepLine();
    }
}
