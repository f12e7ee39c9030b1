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
            ['-', _, _, _, ..] when IntegerOrder(text[1..3]) is { } order => new Integer(order, Numbers.Leading(text.AsSpan(3))),
            ['<', '=', .. var other] => new Text(Order.Less | Order.Equal, other, ignoresCase),
            ['>', '=', .. var other] => new Text(Order.Greater | Order.Equal, other, ignoresCase),
            ['<', _, ..] => new Text(Order.Less, text[1..], ignoresCase),
            ['>', _, ..] => new Text(Order.Greater, text[1..], ignoresCase),
            "=\"\"" => new Text(Order.Equal, "", ignoresCase),
            ['=', _, ..] => new Text(Order.Equal, text[1..], ignoresCase),
            _ => new Regex(line.Regex(1, ignoresCase, skip)),
        };
        return test with { IsNegated = isNegated };
    }

    private static Order? IntegerOrder(ByteString name) => name.ToString() switch
    {
        "lt" => Order.Less,
        "le" => Order.Less | Order.Equal,
        "eq" => Order.Equal,
        "ne" => Order.Less | Order.Greater,
        "ge" => Order.Greater | Order.Equal,
        "gt" => Order.Greater,
        _ => null,
    };

    private static Order OrderOf(int comparison) => comparison switch
    {
        < 0 => Order.Less,
        0 => Order.Equal,
        _ => Order.Greater,
    };

    /// <summary>The results of a comparison that a test accepts.</summary>
    [Flags]
    internal enum Order
    {
        Less = 1,
        Equal = 2,
        Greater = 4,
    }

    internal sealed record Regex(PcrePattern Pattern) : ConditionTest;

    internal sealed record Expression(BooleanExpression Condition) : ConditionTest;

    /// <summary>A test of a file or URL, by its letter.</summary>
    internal sealed record File(char Letter) : ConditionTest;

    internal sealed record Integer(Order Accepted, int Other) : ConditionTest
    {
        public bool Accepts(ByteString input) => Accepted.HasFlag(OrderOf(Numbers.Leading(input).CompareTo(Other)));
    }

    internal sealed record Text(Order Accepted, ByteString Other, bool IgnoresCase) : ConditionTest
    {
        public bool Accepts(ByteString input)
        {
            if (IgnoresCase)
            {
                return Accepted.HasFlag(OrderOf(input.Lower().CompareTo(Other.Lower())));
            }

            // To mod_rewrite, the shorter text is always the lesser.
            int byLength = input.Length.CompareTo(Other.Length);
            return Accepted.HasFlag(OrderOf(byLength != 0 ? byLength : input.CompareTo(Other)));
        }
    }
}
