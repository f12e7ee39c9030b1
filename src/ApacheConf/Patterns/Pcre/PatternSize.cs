namespace ApacheConf.Patterns.Pcre;

/// <summary>Tells patterns such as <c>^(www\.)?shop\.example(/.*)?$</c>, on which no engine backtracks for long.</summary>
internal static class PatternSize
{
    private const int MaxChoices = 6;

    public static bool IsSimple(ChoiceNode root)
    {
        (int runs, int choices) = (0, 0);
        return !root.Has(IsTooMuch);

        bool IsTooMuch(PcreNode node) => node switch
        {
            RepeatNode { Max: 1 } or ChoiceNode { Branches.Count: > 1 } => ++choices > MaxChoices,
            RepeatNode { Body: ByteNode } => ++runs > 1,
            ByteNode or AnchorNode or SequenceNode or ChoiceNode or CaptureNode => false,
            _ => true,
        };
    }
}
