namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>One request that was put to both sides.</summary>
/// <param name="Answers">What they answer.</param>
/// <param name="MetChange">Whether a changed line acted on it.</param>
internal sealed record Trial(AnswerPair Answers, bool MetChange)
{
    /// <summary>
    /// A text that is equal for requests whose answers differ, or are undecided, in the same way. Null where both sides
    /// answer alike.
    /// </summary>
    public string? Key { get; init; }

    /// <summary>What <see cref="AnswerPair.Differences"/> gives.</summary>
    public Difference[] Parts { get; init; } = [];

    public IReadOnlyList<DirectiveChange> Causes { get; init; } = [];

    /// <summary>The places of the causes that tell this difference from others.</summary>
    public string[] Places { get; init; } = [];

    public SimulatedRequest Request => Answers.New.Request;
}
