using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>What <c>RewriteRule</c> and <c>RewriteCond</c> have in common: two words, and flags in brackets.</summary>
internal static class RewriteWords
{
    public const int FlagsIndex = 2;

    /// <summary>Whether the line has its two words. One word in closed quotes is followed by an empty second, to mod_rewrite.</summary>
    public static bool AreThere(Line line, string wanted)
    {
        if (line.Count < 2 && line.Directive.Value is not (['"', .., '"'] or ['\'', .., '\'']))
        {
            line.RefuseCount(wanted);
        }

        return line.Count >= 2;
    }

    /// <summary>The flags as they are written.</summary>
    public static string[] Flags(Line line)
    {
        if (line.Count <= FlagsIndex)
        {
            return [];
        }

        if (line[FlagsIndex] is not ['[', .. var inner, ']'])
        {
            RefuseFlag(line, "flags stand in one pair of brackets with no spaces, as in [L,R=301]; a pattern with spaces needs quotes");
            return [];
        }

        return inner.Split(',', StringSplitOptions.TrimEntries);
    }

    /// <summary>Reports the first bad flag of a line, as httpd does.</summary>
    public static void RefuseFlag(Line line, string fault)
    {
        line.HasUnknownKeyword |= UnknownVariables.AreIn(line[FlagsIndex]);
        if (!line.IsFaulty)
        {
            line.Refuse(fault, FlagsIndex);
        }
    }

    public static void RefuseUnknownFlag(Line line, string name) => RefuseFlag(line, $"'{Problem.Brief(name)}' is not one of its flags");
}
