using ApacheConf.Catalog;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.SetEnvIf;

/// <summary>A <c>SetEnvIf</c> or one of its kin.</summary>
internal sealed record VariableRule
{
    private const string Special = "^.$|()[]*+?{}";

    public required Directive Source { get; init; }

    public required bool IsPerDirectory { get; init; }

    /// <summary>The settings of the section that has the line.</summary>
    public SetEnvIfSettings? Section { get; init; }

    /// <summary>Each variable with its value; null where it is removed.</summary>
    public required IReadOnlyList<(string Name, ByteString? Value)> Assignments { get; init; }

    /// <summary>The header, variable or fact that is tested; null for an expression.</summary>
    public string? Attribute { get; init; }

    /// <summary>Where <see cref="Attribute"/> is itself a pattern, for the names of headers.</summary>
    public PcrePattern? AttributePattern { get; init; }

    public PcrePattern? Pattern { get; init; }

    /// <summary>httpd looks for a pattern with no special character as plain text, and then substitutes nothing.</summary>
    public bool IsPlainText { get; init; }

    public BooleanExpression? Condition { get; init; }

    public static VariableRule? ParsePattern(Line line)
    {
        int index = line.Definition.Name.Begins("BrowserMatch") ? 0 : 1;
        if (line.Count < index + 2)
        {
            line.RefuseCount((index == 1 ? "an attribute, " : "") + "a regex and at least one variable");
            return null;
        }

        bool ignoresCase = line.Definition.Name.EndsWith("NoCase", StringComparison.Ordinal);
        ByteString attribute = index == 0 ? "User-Agent" : line.Bytes(0);
        bool isName = attribute.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
        return With(line, index + 1) with
        {
            Attribute = attribute.ToString(),
            AttributePattern = isName ? null : line.Regex(0, ignoresCase),
            Pattern = line.Regex(index, ignoresCase),
            IsPlainText = HasNothingSpecial(line[index]),
        };
    }

    public static VariableRule? ParseExpression(Line line)
    {
        if (!Arity.TwoOrMore.Accepts(line.Arguments))
        {
            line.RefuseCount(Arity.TwoOrMore.Describe());
            return null;
        }

        return With(line, 1) with { Condition = line.Condition(line.Bytes(0), 0) };
    }

    private static VariableRule With(Line line, int first) => new()
    {
        Source = line.Directive,
        IsPerDirectory = line.Place.IsPerDirectory,
        Assignments = [.. line.Arguments.Skip(first).TakeWhile(word => word != "").Select(line.BytesOf).Select(Assignment)],
    };

    // httpd marks a removal with the value "!", so any value that starts with one removes the variable.
    private static (string, ByteString?) Assignment(ByteString word) => word.Cut('=') switch
    {
        (var name, ['!', ..]) => (name.ToString(), null),
        (var name, { Length: > 0 } value) => (name.ToString(), value),
        (['!', .. var name], _) => (name.ToString(), null),
        (var name, _) => (name.ToString(), "1"),
    };

    private static bool HasNothingSpecial(string pattern)
    {
        for (int i = 0; i < pattern.Length; i++)
        {
            bool isEscape = pattern[i] == '\\' && i + 1 < pattern.Length;
            char c = isEscape ? pattern[++i] : pattern[i];
            if (c != '\\' && Special.Contains(c) != isEscape)
            {
                return false;
            }
        }

        return true;
    }
}
