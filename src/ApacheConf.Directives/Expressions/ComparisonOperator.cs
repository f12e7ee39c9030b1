namespace ApacheConf.Directives;

/// <summary>How two texts or two numbers are compared.</summary>
public enum ComparisonOperator
{
    /// <summary><c>=</c> or <c>-eq</c>.</summary>
    Equal,

    /// <summary><c>!=</c> or <c>-ne</c>.</summary>
    NotEqual,

    /// <summary><c>&lt;</c> or <c>-lt</c>.</summary>
    Less,

    /// <summary><c>&lt;=</c> or <c>-le</c>.</summary>
    LessOrEqual,

    /// <summary><c>&gt;</c> or <c>-gt</c>.</summary>
    Greater,

    /// <summary><c>&gt;=</c> or <c>-ge</c>.</summary>
    GreaterOrEqual,
}

/// <summary>The meaning and the spellings of each <see cref="ComparisonOperator"/>.</summary>
internal static class ComparisonOperators
{
    // Both are in the order of the enum.
    private static readonly string[] Signs = ["==", "!=", "<", "<=", ">", ">="];
    private static readonly string[] Names = ["-eq", "-ne", "-lt", "-le", "-gt", "-ge"];

    public static string Spelling(this ComparisonOperator relation, bool ofIntegers) => (ofIntegers ? Names : Signs)[(int)relation];

    /// <summary>The operator with a name such as <c>-eq</c>, or null.</summary>
    public static ComparisonOperator? Named(string name) => Array.IndexOf(Names, name) is >= 0 and int at ? (ComparisonOperator)at : null;

    /// <summary>Whether it holds for a result of <see cref="IComparable.CompareTo"/>.</summary>
    public static bool Accepts(this ComparisonOperator relation, int order) => relation switch
    {
        ComparisonOperator.Equal => order == 0,
        ComparisonOperator.NotEqual => order != 0,
        ComparisonOperator.Less => order < 0,
        ComparisonOperator.LessOrEqual => order <= 0,
        ComparisonOperator.Greater => order > 0,
        _ => order >= 0,
    };
}
