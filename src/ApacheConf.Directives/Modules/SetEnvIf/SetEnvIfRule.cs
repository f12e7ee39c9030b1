using ApacheConf.Catalog;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.SetEnvIf;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

/// <summary>A <c>SetEnvIf</c>, <c>SetEnvIfExpr</c> or <c>BrowserMatch</c>, or one of their forms that ignore case.</summary>
public sealed class SetEnvIfRule : IDirectiveValue, IReachable, INeedsText
{
    private const string Special = "^.$|()[]*+?{}";

    private SetEnvIfRule(Line line, int firstVariable)
    {
        Source = line.Directive;
        IsPerDirectory = line.Place.IsPerDirectory;
        Assignments = [.. line.Arguments.Skip(firstVariable).TakeWhile(word => word != "").Select(line.BytesOf).Select(Assignment)];
    }

    /// <summary>What is tested: a header, a variable, a fact such as <c>Request_URI</c>, or a pattern for headers. Null for an expression.</summary>
    public string? Attribute { get; private init; }

    /// <summary>The regular expression that the attribute must match; null for an expression.</summary>
    public string? Pattern => Regex?.Text.ToString();

    /// <summary>Whether the pattern ignores case.</summary>
    public bool IgnoresCase { get; private init; }

    /// <summary>The condition of a <c>SetEnvIfExpr</c>; else null.</summary>
    public ExpressionNode? Expression => Condition?.Tree;

    /// <summary>The name and the value of each variable that it sets. A null value removes the variable.</summary>
    public IReadOnlyList<KeyValuePair<string, string?>> Variables =>
        [.. Assignments.Select(assignment => KeyValuePair.Create(assignment.Name, assignment.Value?.ToString()))];

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    internal bool IsPerDirectory { get; }

    /// <summary>The settings of the section that has the line.</summary>
    internal SetEnvIfSettings? Section { get; set; }

    internal IReadOnlyList<(string Name, ByteString? Value)> Assignments { get; }

    /// <summary>Where <see cref="Attribute"/> is itself a pattern, for the names of headers.</summary>
    internal PcrePattern? AttributePattern { get; private init; }

    internal PcrePattern? Regex { get; private init; }

    /// <summary>httpd looks for a pattern with no special character as plain text, and then substitutes nothing.</summary>
    internal bool IsPlainText { get; private init; }

    internal BooleanExpression? Condition { get; private init; }

    IEnumerable<TextNeed> INeedsText.Needs => Regex is null ? [] : TextNeed.Of(Attribute!, Regex);

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();

    /// <summary>Whether another rule may test or set a variable that this one sets.</summary>
    internal bool MayDisturb(SetEnvIfRule other) =>
        Assignments.Any(assignment => other.Source.Value.Contains(assignment.Name, StringComparison.OrdinalIgnoreCase));

    Clue IReachable.ClueIn(HostContent host)
    {
        if (Regex is null)
        {
            return host.Expressions.Of(Condition);
        }

        string name = AttributePattern is null ? Attribute! : PatternExamples.Of(AttributePattern).FirstOrDefault("").ToString();
        bool isHeader = name.Upper() is not ("REMOTE_ADDR" or "REMOTE_HOST" or "REQUEST_URI" or "REQUEST_METHOD" or "SERVER_ADDR" or "REQUEST_PROTOCOL");
        return host.Variables.Matching([isHeader ? "HTTP:" + name : name.Upper()], Regex);
    }

    internal static SetEnvIfRule? ParsePattern(Line line)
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
        return new SetEnvIfRule(line, index + 1)
        {
            Attribute = attribute.ToString(),
            AttributePattern = isName ? null : line.Regex(0, ignoresCase),
            Regex = line.Regex(index, ignoresCase),
            IgnoresCase = ignoresCase,
            IsPlainText = HasNothingSpecial(line[index]),
        };
    }

    internal static SetEnvIfRule? ParseExpression(Line line)
    {
        if (!Arity.TwoOrMore.Accepts(line.Arguments))
        {
            line.RefuseCount(Arity.TwoOrMore.Describe());
            return null;
        }

        return new SetEnvIfRule(line, 1) { Condition = line.Condition(line.Bytes(0), 0) };
    }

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
