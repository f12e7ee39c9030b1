namespace ApacheConf.Catalog;

/// <summary>A <c>Header</c> or <c>RequestHeader</c> line, taken apart.</summary>
/// <param name="Action">Such as <c>set</c>, in lower case.</param>
/// <param name="Target">The header, its table and the condition: what the line works on.</param>
/// <param name="Operand">The value, or the pattern of an edit.</param>
/// <param name="Condition">Such as <c>env=A</c> or <c>early</c>.</param>
internal sealed record HeaderLine(string Action, string Target, string Operand, string? Condition)
{
    public bool Overwrites => Action is "set" or "unset";

    public static HeaderLine? Parse(IReadOnlyList<string> arguments)
    {
        string table = arguments.Count > 0 ? arguments[0].ToLowerInvariant() : "";
        string[] words = [.. arguments.Skip(table is "always" or "onsuccess" ? 1 : 0)];
        if (words is not [var verb, var header, .. var rest])
        {
            return null;
        }

        string action = verb.ToLowerInvariant();
        int operands = action switch
        {
            "unset" or "echo" => 0,
            "edit" or "edit*" => 2,
            _ => 1,
        };
        string name = header.TrimEnd(':').ToLowerInvariant();
        string? condition = rest.ElementAtOrDefault(operands);
        string target = string.Join('\n', table == "always" ? table : "", name, condition);
        return new HeaderLine(action, target, operands > 0 && rest.Length > 0 ? rest[0] : "", condition);
    }

    public DirectiveUse Describe(DirectiveUse use) => Action switch
    {
        _ when Overwrites => use with { Key = Target },
        "setifempty" => use with { Kind = DirectiveKind.FirstWins, Key = $"{Target}\n{Action}" },

        // Each of the others builds on what the header holds, so only its own operand makes it the same line.
        _ => use with { Kind = DirectiveKind.Accumulates, Key = $"{Target}\n{Action.TrimEnd('*')}\n{Operand}" },
    };
}
