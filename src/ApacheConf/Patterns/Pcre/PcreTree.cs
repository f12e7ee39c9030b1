namespace ApacheConf.Patterns.Pcre;

/// <summary>
/// A pattern, read once for two answers: a fault for which PCRE surely refuses it, and a tree that surely means
/// the same. Where either is in doubt, or differs between versions of PCRE2, it is not given.
/// </summary>
/// <param name="Root">Null where the pattern has a fault, or cannot be judged.</param>
/// <param name="Groups">The capturing groups that were read.</param>
/// <param name="Error">The fault.</param>
internal sealed record PcreTree(ChoiceNode? Root, PcreGroups Groups, string? Error)
{
    private const int MaxLength = 1 << 16;

    public static PcreTree Read(string pattern, PcreMode mode)
    {
        PcreCursor cursor = new(pattern, mode);
        PcreGroups groups = new(cursor);
        if (pattern.Length > MaxLength)
        {
            return new(null, groups, null);
        }

        try
        {
            ChoiceNode root = new PcreParser(cursor, groups).ReadPattern();
            groups.CheckReferences();
            if (pattern.Contains("?<", StringComparison.Ordinal) && HasEndlessLookbehind(root, new PcreWidths(groups)))
            {
                return new(null, groups, "a lookbehind has no fixed length");
            }

            return new(cursor.IsFaithful ? root : null, groups, null);
        }
        catch (PcreStopException stop)
        {
            return new(null, groups, stop.Reason);
        }
    }

    // PCRE stops measuring a lookbehind at (*FAIL).
    private static bool HasEndlessLookbehind(ChoiceNode root, PcreWidths widths) =>
        !root.Has(node => node is AnchorNode { Kind: Anchor.Never })
        && root.Has(node => IsEndlessLookbehind(node, widths));

    private static bool IsEndlessLookbehind(PcreNode node, PcreWidths widths) =>
        node is LookNode { IsBehind: true } look && double.IsInfinity(widths.Of(look.Body).Max);
}
