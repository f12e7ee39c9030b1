using System.Text.Unicode;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Expressions;

/// <summary>Writes an expression so that it parses back to the same tree.</summary>
internal static class ExpressionPrinter
{
    // The characters that may stand around a pattern. The one that it was written with is not in it.
    private const string Delimiters = "/#%,;:!|-^$?.'\"_";

    public static string Print(ExpressionNode top) =>
        string.Concat(Trees.DepthFirst<object>(top, piece => piece is ExpressionNode node ? PiecesOf(node) : []).OfType<string>());

    // Each piece is either text, or a node that stands in its place.
    private static object[] PiecesOf(ExpressionNode node) => (node.Kind, node.Operands) switch
    {
        (ExpressionKind.Not, [var operand]) => operand.Kind is ExpressionKind.Not or ExpressionKind.Constant
            || operand is UnaryTestNode ? ["!", operand] : ["!(", operand, ")"],
        (ExpressionKind.And, var operands) => Joined(" && ", operands),
        (ExpressionKind.Or, var operands) => Joined(" || ", operands),
        (ExpressionKind.Concatenation, var operands) => Joined(" . ", operands),
        (ExpressionKind.In, [var subject, var call]) when node is InFunctionNode => [subject, " in ", call],
        (ExpressionKind.In, var operands) => [operands[0], " in { ", .. Joined(", ", operands.Skip(1)), " }"],
        (ExpressionKind.Function, [var argument]) => [$"{node.Value}(", argument, ")"],
        (ExpressionKind.Variable, _) => [$"%{{{node.Value}}}"],
        (ExpressionKind.Backreference, _) => [$"${node.Value}"],
        (ExpressionKind.Pattern, _) => [Delimited(node.Value!) + (node.IgnoresCase ? "i" : "")],
        (ExpressionKind.Text, _) when node is LiteralNode { IsNumber: false } literal => [Quoted(literal.Text)],
        (_, [var left, var right]) => [left, $" {node.Value} ", right],
        (_, [var operand]) => [$"{node.Value} ", operand],
        _ => [node.Value!],
    };

    private static object[] Joined(string separator, IEnumerable<ExpressionNode> operands) =>
    [
        .. operands
            .SelectMany(IEnumerable<object> (operand) => operand is JunctionNode ? [separator, "(", operand, ")"] : [separator, operand])
            .Skip(1),
    ];

    private static string Delimited(string pattern)
    {
        char delimiter = Delimiters.First(candidate => !pattern.Contains(candidate));
        return $"{(delimiter == '/' ? "" : "m")}{delimiter}{pattern}{delimiter}";
    }

    private static string Quoted(ByteString text)
    {
        bool isUtf8 = Utf8.IsValid(text.ToArray());
        bool followsOctal = false;
        ByteStringBuilder quoted = new();
        for (int i = 0; i < text.Length; i++)
        {
            (char c, char next) = (text[i], i + 1 < text.Length ? text[i + 1] : ' ');

            // httpd reads every digit after a backslash as part of the code.
            followsOctal = c < ' ' || (c > '~' && !isUtf8) || (followsOctal && char.IsAsciiDigit(c));
            bool isSpecial = c is '\\' or '\'' || (c == '%' && next == '{') || (c == '$' && char.IsAsciiDigit(next));
            quoted.Append(followsOctal || isSpecial ? "\\" : "").Append(followsOctal ? Convert.ToString(c, 8) : ByteString.Of(c));
        }

        return $"'{quoted.ToByteString().DecodeUtf8()}'";
    }
}
