using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The second word of a <c>RewriteCond</c>: what its first is tested for.</summary>
internal abstract record ConditionTest
{
    public bool IsNegated { get; private init; }

    public static ConditionTest Parse(Line line, bool ignoresCase)
    {
        bool isNegated = line[1].StartsWith('!');
        int skip = isNegated ? 1 : 0;
        ByteString text = line.Bytes(1)[skip..];
        ConditionTest test = text.ToString() switch
        {
            _ when line[0].Is("expr") => new Expression(line.Condition(text, 1)),
            ['-', 'f' or 's' or 'd' or 'x' or 'h' or 'l' or 'L' or 'U' or 'F'] => new File(text[1]),
            ['-', _, _, _, ..] when ComparisonOperators.Named(text[..3].Latin1) is { } order => new Integer(order, Numbers.Leading(text.AsSpan(3))),
            ['<', '=', .. var other] => new Text(ComparisonOperator.LessOrEqual, other, ignoresCase),
            ['>', '=', .. var other] => new Text(ComparisonOperator.GreaterOrEqual, other, ignoresCase),
            ['<', _, ..] => new Text(ComparisonOperator.Less, text[1..], ignoresCase),
            ['>', _, ..] => new Text(ComparisonOperator.Greater, text[1..], ignoresCase),
            "=\"\"" => new Text(ComparisonOperator.Equal, "", ignoresCase),
            ['=', _, ..] => new Text(ComparisonOperator.Equal, text[1..], ignoresCase),
            _ => new Regex(line.Regex(1, ignoresCase, skip)),
        };
        return test with { IsNegated = isNegated };
    }

    internal sealed record Regex(PcrePattern Pattern) : ConditionTest;

    internal sealed record Expression(BooleanExpression Condition) : ConditionTest;

    /// <summary>A test of a file or URL, by its letter.</summary>
    internal sealed record File(char Letter) : ConditionTest
    {
        public RewriteConditionKind Kind => Letter switch
        {
            'f' => RewriteConditionKind.File,
            's' => RewriteConditionKind.NonEmptyFile,
            'd' => RewriteConditionKind.Directory,
            'x' => RewriteConditionKind.Executable,
            'F' => RewriteConditionKind.AccessibleFile,
            'U' => RewriteConditionKind.AccessibleUrl,
            _ => RewriteConditionKind.Link,
        };
    }

    internal sealed record Integer(ComparisonOperator Operator, int Other) : ConditionTest
    {
        public bool Accepts(ByteString input) => Operator.Accepts(Numbers.Leading(input).CompareTo(Other));
    }

    internal sealed record Text(ComparisonOperator Operator, ByteString Other, bool IgnoresCase) : ConditionTest
    {
        public bool Accepts(ByteString input)
        {
            if (IgnoresCase)
            {
                return Operator.Accepts(input.Lower().CompareTo(Other.Lower()));
            }

            // To mod_rewrite, the shorter text is always the lesser.
            int byLength = input.Length.CompareTo(Other.Length);
            return Operator.Accepts(byLength != 0 ? byLength : input.CompareTo(Other));
        }
    }
}
