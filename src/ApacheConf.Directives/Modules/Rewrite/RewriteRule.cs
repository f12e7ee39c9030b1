using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

/// <summary>A <c>RewriteRule</c> and the conditions above it.</summary>
public sealed class RewriteRule
{
    private RewriteRule(Line line)
    {
        Source = line.Directive;
        string[] written = RewriteWords.Flags(line);
        Flags = written.AsReadOnly();
        Parsed = RuleFlags.Parse(line, written);
        IsNegated = line[0].StartsWith('!');
        Regex = line.Regex(0, Parsed.Has(RuleFlag.NoCase), skip: IsNegated ? 1 : 0);

        ByteString output = line.Bytes(1);
        Substitutes = output != "-" && !Parsed.Has(RuleFlag.Answers);

        // A final "?" drops the query, unless the rule appends that.
        bool endsInMark = output.EndsWith('?');
        bool appends = Parsed.Has(RuleFlag.AppendQuery);
        SplitsAtLastMark = Parsed.Has(RuleFlag.LastQuestionMark) || (endsInMark && appends);
        DropsQuery = endsInMark ? !appends : Parsed.Has(RuleFlag.DiscardQuery) && !output.Contains('?');
        Output = new RewriteTemplate(endsInMark && !appends ? output[..^1] : output);
    }

    /// <summary>The regular expression, with any leading <c>!</c>.</summary>
    public string Pattern => Source.Arguments[0];

    /// <summary>The substitution, or <c>-</c>.</summary>
    public string Substitution => Source.Arguments[1];

    /// <summary>The flags as they are written, such as <c>L</c> and <c>R=301</c>.</summary>
    public IReadOnlyList<string> Flags { get; }

    /// <summary>The conditions, in order.</summary>
    public IReadOnlyList<RewriteCondition> Conditions { get; internal set; } = [];

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    internal RuleFlags Parsed { get; }

    internal PcrePattern Regex { get; }

    internal bool IsNegated { get; }

    internal RewriteTemplate Output { get; }

    /// <summary>Whether it changes the URL.</summary>
    internal bool Substitutes { get; }

    /// <summary>Whether the result has no query, so that a <c>?</c> in it is part of the path.</summary>
    internal bool DropsQuery { get; }

    internal bool SplitsAtLastMark { get; }

    internal static RewriteRule? Parse(Line line) => RewriteWords.AreThere(line, "a pattern and a substitution") ? new RewriteRule(line) : null;

    internal bool Has(RuleFlag flags) => Parsed.Has(flags);
}
