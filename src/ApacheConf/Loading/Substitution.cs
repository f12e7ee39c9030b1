using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>Replaces each <c>${NAME}</c> of a line, once and before the line is split, as <c>ap_resolve_env</c> does.</summary>
internal sealed class Substitution(LoadSession session)
{
    /// <summary>The names in the latest line that have no value, with their offsets.</summary>
    public List<(string Name, int Offset)> Undefined { get; } = [];

    public ReadOnlyMemory<byte> Apply(ReadOnlyMemory<byte> text)
    {
        ReadOnlySpan<byte> line = text.Span;
        List<byte> result = session.Scratch;
        result.Clear();
        Undefined.Clear();
        int copied = 0;
        for (int from = 0; VariableGrammar.Next(line, from) is { } reference; from = reference.End)
        {
            session.Budget.AddBytes(Budget.Lookup);
            string name = Encoding.UTF8.GetString(reference.In(line)[2..^1]);
            if (session.State.Variables.ValueOf(name) is { } value)
            {
                result.AddRange(line[copied..reference.Start]);
                result.AddRange(value);
                session.Budget.CheckLine(result.Count);
                copied = reference.End;
            }
            else if (!name.Contains(':') && session.WantsWarnings)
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
        session.Budget.CheckLine(result.Count);
        return session.KeepScratch();
    }
}
