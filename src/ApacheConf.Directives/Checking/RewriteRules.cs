namespace ApacheConf.Directives.Checking;

/// <summary>The patterns and flags of mod_rewrite.</summary>
internal static class RewriteRules
{
    private const string RuleFlags = "B backrefescaping BNE BNP backrefernoplus BCTLS C chain CO cookie DPI E env END F forbidden G gone H handler L last "
        + "N next NC nocase NE noescape NS nosubreq P proxy PT passthrough QSA qsappend QSD qsdiscard QSL qslast R redirect S skip T type UNC UnsafeAllow3F UnsafePrefixStat";

    private const string ConditionFlags = "NC nocase OR ornext NV novary";

    /// <summary>The flags of <c>[A,B=c]</c>; null where the brackets are missing.</summary>
    public static string[]? SplitFlags(string field) => field is ['[', .. var inner, ']'] ? inner.Split(',', StringSplitOptions.TrimEntries) : null;

    public static void Rule(DirectiveCall call)
    {
        if (HasTwoWords(call, "a pattern and a substitution") && CheckFlags(call, RuleFlags))
        {
            ValueRules.Regex(call, 0, call.Arguments[0].StartsWith('!') ? 1 : 0);
        }
    }

    public static void Condition(DirectiveCall call)
    {
        if (!HasTwoWords(call, "a test string and a pattern") || !CheckFlags(call, ConditionFlags))
        {
            return;
        }

        // Comparisons and file tests are not regular expressions.
        int skip = call.Arguments[1].StartsWith('!') ? 1 : 0;
        if (!call.Arguments[0].Equals("expr", StringComparison.OrdinalIgnoreCase) && call.Arguments[1][skip..] is not ['<' or '>' or '=' or '-', _, ..])
        {
            ValueRules.Regex(call, 1, skip);
        }
    }

    public static void Options(DirectiveCall call)
    {
        for (int i = 0; i < call.Arguments.Count; i++)
        {
            if (!call.Arguments[i].StartsWith("MaxRedirects=", StringComparison.OrdinalIgnoreCase))
            {
                ValueRules.RequireOneOf(call, i, call.Arguments[i], "Inherit InheritBefore InheritDown InheritDownBefore IgnoreInherit AllowNoSlash AllowAnyURI MergeBase IgnoreContextInfo LegacyPrefixDocRoot UnsafePrefixStat");
            }
        }
    }

    public static void Base(DirectiveCall call)
    {
        if (!call.Arguments[0].StartsWith('/'))
        {
            call.Refuse("the URL path must start with /", 0);
        }
    }

    private static bool HasTwoWords(DirectiveCall call, string wanted)
    {
        // One word in closed quotes is followed by an empty second one, to mod_rewrite.
        if (call.Arguments.Count < 2 && call.Directive.Value is not (['"', .., '"'] or ['\'', .., '\'']))
        {
            ValueRules.Count(call, wanted);
        }

        return call.Arguments.Count >= 2;
    }

    private static bool CheckFlags(DirectiveCall call, string known)
    {
        if (call.Arguments.Count < 3)
        {
            return true;
        }

        string? fault = SplitFlags(call.Arguments[2]) is not { } flags
            ? "flags stand in one pair of brackets with no spaces, as in [L,R=301]; a pattern with spaces needs quotes"
            : flags.Select(flag => flag.Split('=', 2) switch
            {
                // mod_rewrite takes any word that starts with D for a flag of a rule.
                [['d' or 'D', ..], ..] when known == RuleFlags => null,
                [var name, ..] when !ValueRules.IsOneOf(name, known) => $"'{Problem.Brief(name)}' is not one of its flags",
                [var name, [>= '0' and <= '9', ..] code] when ValueRules.IsOneOf(name, "R redirect") && !CoreRules.IsStatus(CoreRules.LeadingNumber(code)) =>
                    $"{Problem.Brief(code)} is not a status code that httpd knows",
                _ => null,
            }).FirstOrDefault(found => found is not null);
        if (fault is not null)
        {
            call.Refuse(fault, 2);
        }

        return fault is null;
    }
}
