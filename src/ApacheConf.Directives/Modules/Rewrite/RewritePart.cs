namespace ApacheConf.Directives;

/// <summary>What a <see cref="RewritePart"/> is.</summary>
public enum RewritePartKind
{
    /// <summary>Text that stays as it is.</summary>
    Text,

    /// <summary><c>$N</c>: a group of the rule's pattern.</summary>
    RuleGroup,

    /// <summary><c>%N</c>: a group of the last condition that matched.</summary>
    ConditionGroup,

    /// <summary><c>%{NAME}</c>, which may have a prefix as in <c>%{HTTP:Accept}</c>.</summary>
    Variable,

    /// <summary><c>${map:key|fallback}</c>.</summary>
    Lookup,
}

/// <summary>A piece of a <see cref="RewriteTemplate"/>.</summary>
public sealed class RewritePart
{
    internal RewritePart(RewritePartKind kind, ByteString bytes) => (Kind, Bytes, Value) = (kind, bytes, bytes.ToString());

    /// <summary>What it is.</summary>
    public RewritePartKind Kind { get; }

    /// <summary>The text without its backslashes, the group's digit, or the name of the variable or the map.</summary>
    public string Value { get; }

    /// <summary>The number of a group; else null.</summary>
    public int? Group => Kind is RewritePartKind.RuleGroup or RewritePartKind.ConditionGroup ? Value[0] - '0' : null;

    /// <summary>What a look-up looks for; else null.</summary>
    public RewriteTemplate? Key { get; internal init; }

    /// <summary>What a look-up gives where the map lacks the key. It has no parts where none is written. Else null.</summary>
    public RewriteTemplate? Fallback { get; internal init; }

    /// <summary><see cref="Value"/>, as httpd has it.</summary>
    internal ByteString Bytes { get; }

    /// <summary>Whether it is one character that a backslash stood before.</summary>
    internal bool IsEscaped { get; init; }

    /// <summary>Returns the part as it is written in a rule.</summary>
    public override string ToString() => Kind switch
    {
        RewritePartKind.Text => string.Concat(Value.Select(c => c is '\\' or '$' or '%' ? $"\\{c}" : $"{c}")),
        RewritePartKind.RuleGroup => $"${Value}",
        RewritePartKind.ConditionGroup => $"%{Value}",
        RewritePartKind.Variable => $"%{{{Value}}}",
        _ => $"${{{Value}:{Key}{(Fallback!.Text == "" ? "" : "|")}{Fallback}}}",
    };
}
