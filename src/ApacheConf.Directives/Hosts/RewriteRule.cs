using ApacheConf.Directives.Checking;

namespace ApacheConf.Directives;

/// <summary>A <c>RewriteCond</c>.</summary>
public sealed class RewriteCondition
{
    internal RewriteCondition(Directive source) => Source = source;

    /// <summary>What is tested, such as <c>%{HTTP_HOST}</c>.</summary>
    public string TestString => Source.Arguments[0];

    /// <summary>The pattern or comparison, with any leading <c>!</c>.</summary>
    public string Pattern => Source.Arguments[1];

    /// <summary>The flags as they are written, such as <c>NC</c>.</summary>
    public IReadOnlyList<string> Flags => RewriteRule.FlagsOf(Source);

    /// <summary>The directive.</summary>
    public Directive Source { get; }
}

/// <summary>A <c>RewriteRule</c> and the conditions above it.</summary>
public sealed class RewriteRule
{
    private RewriteRule(Directive source, IReadOnlyList<RewriteCondition> conditions) => (Source, Conditions) = (source, conditions);

    /// <summary>The regular expression, with any leading <c>!</c>.</summary>
    public string Pattern => Source.Arguments[0];

    /// <summary>The substitution, or <c>-</c>.</summary>
    public string Substitution => Source.Arguments[1];

    /// <summary>The flags as they are written, such as <c>L</c> and <c>R=301</c>.</summary>
    public IReadOnlyList<string> Flags => FlagsOf(Source);

    /// <summary>The conditions, in order.</summary>
    public IReadOnlyList<RewriteCondition> Conditions { get; }

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    internal bool IsProxy => Flags.Any(flag => ValueRules.IsOneOf(flag, "P proxy"));

    internal static IReadOnlyList<string> FlagsOf(Directive directive) => directive.Arguments is [_, _, var field, ..] ? RewriteRules.SplitFlags(field) ?? [] : [];

    internal static List<RewriteRule> ReadAll(ScopeLayer layer)
    {
        List<RewriteRule> rules = [];
        List<RewriteCondition> conditions = [];
        foreach (Directive directive in layer.AllOf("RewriteCond", "RewriteRule").Where(directive => directive.Arguments.Count >= 2))
        {
            if (directive.Is("RewriteCond"))
            {
                conditions.Add(new RewriteCondition(directive));
                continue;
            }

            rules.Add(new RewriteRule(directive, [.. conditions]));
            conditions.Clear();
        }

        return rules;
    }
}
