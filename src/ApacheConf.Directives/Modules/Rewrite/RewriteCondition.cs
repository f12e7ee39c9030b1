using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A <c>RewriteCond</c>.</summary>
public sealed class RewriteCondition : IDirectiveValue, IHasSynonyms, IReachable
{
    private RewriteCondition(Line line)
    {
        (Source, TestString, Pattern) = (line.Directive, line[0], line[1]);
        Flags = RewriteWords.Flags(line).AsReadOnly();
        foreach (string flag in Flags)
        {
            string name = flag.Cut('=').Before;
            switch (name.Lower())
            {
                case "nc" or "nocase":
                    IgnoresCase = true;
                    break;
                case "or" or "ornext":
                    IsOr = true;
                    break;
                case "nv" or "novary":
                    Varies = false;
                    break;
                default:
                    RewriteWords.RefuseUnknownFlag(line, name);
                    break;
            }
        }

        Input = new RewriteTemplate(line.Bytes(0));
        Test = ConditionTest.Parse(line, IgnoresCase);
    }

    /// <summary>What is tested, such as <c>%{HTTP_HOST}</c>.</summary>
    public string TestString { get; }

    /// <summary>The pattern or comparison, with any leading <c>!</c>.</summary>
    public string Pattern { get; }

    /// <summary>The flags as they are written, such as <c>NC</c>.</summary>
    public IReadOnlyList<string> Flags { get; }

    /// <summary>The test string as its parts; null for an expression.</summary>
    public RewriteTemplate? ParsedTestString => Test is ConditionTest.Expression ? null : Input;

    /// <summary>What the test string is tested for.</summary>
    public RewriteConditionKind Kind => Test switch
    {
        ConditionTest.Regex => RewriteConditionKind.Regex,
        ConditionTest.Text => RewriteConditionKind.Text,
        ConditionTest.Integer => RewriteConditionKind.Number,
        ConditionTest.File file => file.Kind,
        _ => RewriteConditionKind.Expression,
    };

    /// <summary>Whether the condition holds where its test fails.</summary>
    public bool IsNegated => Test.IsNegated;

    /// <summary>How a text or a number is compared; null for any other kind.</summary>
    public ComparisonOperator? Operator => (Test as ConditionTest.Text)?.Operator ?? (Test as ConditionTest.Integer)?.Operator;

    /// <summary>The regular expression, text or number, without the <c>!</c> and the operator; null for any other kind.</summary>
    public string? Operand => Test switch
    {
        ConditionTest.Regex test => test.Pattern.Text.ToString(),
        ConditionTest.Text test => test.Other.ToString(),
        ConditionTest.Integer test => Numbers.Text(test.Other),
        _ => null,
    };

    /// <summary>The expression, without the <c>!</c> before it; null for any other kind.</summary>
    public ExpressionNode? Expression => (Test as ConditionTest.Expression)?.Condition.Tree;

    /// <summary><c>[NC]</c>: whether the test ignores case.</summary>
    public bool IgnoresCase { get; }

    /// <summary><c>[OR]</c>: whether it is enough that this condition or the next holds.</summary>
    public bool IsOr { get; }

    /// <summary>Whether the headers that it reads go into <c>Vary</c>, as they do without <c>[NV]</c>.</summary>
    public bool Varies { get; } = true;

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    (string Name, string[] Words) IHasSynonyms.PlainSpelling => ("rewritecond", [TestString, Pattern, $"{IgnoresCase} {IsOr} {Varies}"]);

    /// <summary>The rule that it belongs to; null where none follows in its section.</summary>
    internal RewriteRule? Rule { get; set; }

    internal RewriteTemplate Input { get; }

    internal ConditionTest Test { get; }

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();

    Clue IReachable.ClueIn(HostContent host)
    {
        string[] names = Input.VariablesRead();
        Clue clue = Test switch
        {
            ConditionTest.Regex test => host.Variables.Matching(names, test.Pattern),
            ConditionTest.Expression test => host.Expressions.Of(test.Condition),
            ConditionTest.Text test => Sorted([test.Other, test.Other + "z", "0"], test.Accepts),
            ConditionTest.Integer test => Sorted(ExpressionClues.Around(test.Other), test.Accepts),
            _ => Clue.None,
        };
        return clue.NegatedIf(IsNegated);

        Clue Sorted(ByteString[] texts, Func<ByteString, bool> accepts) =>
            host.Variables.Among(names, texts.Where(accepts), texts.Where(text => !accepts(text)));
    }

    internal static RewriteCondition? Parse(Line line) =>
        RewriteWords.AreThere(line, "a test string and a pattern") ? new RewriteCondition(line) : null;
}
