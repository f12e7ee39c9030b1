using ApacheConf.Patterns;
using ApacheConf.Patterns.Pcre;

namespace ApacheConf.Directives.Clues;

/// <summary>What can be said for certain of everything that a regular expression matches.</summary>
internal static class PatternShape
{
    /// <summary>Whether it matches only text that starts with a slash.</summary>
    public static bool NeedsLeadingSlash(PcrePattern pattern) =>
        pattern.Tree.Root is { } root
        && Starts([root], set => set == ByteSet.Of('/'), takesEnd: false, isAnchored: false);

    /// <summary>Whether it matches no text that starts with a slash.</summary>
    public static bool ForbidsLeadingSlash(PcrePattern pattern) =>
        pattern.Tree.Root is { } root && Starts([root], set => !set.Contains('/'), takesEnd: true, isAnchored: false);

    /// <summary>Whether every match holds a certain character.</summary>
    public static bool Needs(PcrePattern pattern, char wanted) => pattern.Tree.Root is { } root && Needs(root, wanted);

    /// <summary>The text with which every match starts, and whether every path with that start matches.</summary>
    public static (ByteString Start, bool TakesAnyRest) PrefixOf(PcrePattern pattern)
    {
        if (pattern.Tree.Root is not { } root)
        {
            return ("", false);
        }

        List<PcreNode> items = [.. Flattened(root)];
        bool isAnchored = items is [AnchorNode { Kind: Anchor.Start }, ..];
        IEnumerable<PcreNode> body = items.Skip(isAnchored ? 1 : 0);
        ByteString start = ByteString.Concat(body.TakeWhile(IsOneByte).Select(item => ByteString.Of(((ByteNode)item).Set.First)));
        bool takesAnyRest = body.Skip(start.Length).ToArray() switch
        {
            [] => true,
            [var run] => IsAnyText(run),
            [var run, AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline }] => IsAnyText(run),
            _ => false,
        };
        return isAnchored ? (start, takesAnyRest) : ("", takesAnyRest && start is [] or ['/']);
    }

    /// <summary>A text such that every path with that start matches; null where none is known.</summary>
    public static ByteString? WholeBranchOf(PcrePattern pattern)
    {
        (ByteString start, bool takesAnyRest) = PrefixOf(pattern);
        if (takesAnyRest)
        {
            return start;
        }

        // The usual ways to say "this folder, and all in it".
        string[] endings = ["(/.*)?$", "(/.*)?", "(/.*)$", "(/|$)", "($|/)", "(/|$)(.*)", "/?(.*)$", "/?(.*)"];
        return endings.Any(ending => pattern.Text == $"^{start}{ending}") ? start + "/" : null;
    }

    private static bool IsOneByte(PcreNode node) => node is ByteNode one && one.Set == ByteSet.Of(one.Set.First);

    private static bool IsAnyText(PcreNode node) =>
        node is RepeatNode { Min: 0, Max: null, Body: ByteNode any } && (any.Set | ByteSet.Of('\n')) == ByteSet.All;

    private static IEnumerable<PcreNode> Flattened(PcreNode node) => node switch
    {
        SequenceNode or CaptureNode or ChoiceNode { Branches.Count: 1 } => node.Children.SelectMany(Flattened),
        _ => [node],
    };

    private static bool Needs(PcreNode node, char wanted) => node switch
    {
        ByteNode one => one.Set == ByteSet.Of(wanted),
        ChoiceNode choice => choice.Branches.All(branch => Needs(branch, wanted)),
        SequenceNode or CaptureNode or AtomicNode or RepeatNode { Min: > 0 } =>
            node.Children.Any(child => Needs(child, wanted)),
        _ => false,
    };

    // Whether each way through the items is anchored at the start, and begins with a byte of an accepted set.
    private static bool Starts(
        IReadOnlyList<PcreNode> items, Func<ByteSet, bool> accepts, bool takesEnd, bool isAnchored)
    {
        return items.Count > 0 && items[0] switch
        {
            AnchorNode { Kind: Anchor.Start } => Starts([.. items.Skip(1)], accepts, takesEnd, isAnchored: true),
            AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline } => isAnchored && takesEnd,
            ByteNode one => isAnchored && accepts(one.Set),
            ChoiceNode choice => choice.Branches.All(branch => Within([branch])),
            SequenceNode or CaptureNode or AtomicNode or RepeatNode { Min: > 0 } => Within(items[0].Children),
            _ => false,
        };

        // What follows a group is not looked at, so the work stays linear.
        bool Within(IReadOnlyList<PcreNode> inner) => Starts(inner, accepts, takesEnd, isAnchored);
    }
}
