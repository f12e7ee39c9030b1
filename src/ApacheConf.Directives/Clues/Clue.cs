namespace ApacheConf.Directives.Clues;

/// <summary>
/// What a line tells of the requests that it is about. For <c>Require ip 10.1</c>, a client of 10.1.0.1 meets it and a
/// stranger misses it. A clue is a guess: only a simulation says whether a request reaches the line.
/// </summary>
/// <param name="Meets">Tweaks that may make its test hold, the likeliest first.</param>
/// <param name="Misses">Tweaks that may make it fail.</param>
internal sealed record Clue(IReadOnlyList<Tweak> Meets, IReadOnlyList<Tweak> Misses)
{
    private const int MaxTweaks = 400;

    public static Clue None { get; } = new([], []);

    public IEnumerable<Tweak> All => Meets.Concat(Misses);

    public static Clue Of(IEnumerable<Tweak> meets, IEnumerable<Tweak>? misses = null) =>
        new([.. meets.Distinct().Take(MaxTweaks)], [.. (misses ?? []).Distinct().Take(MaxTweaks)]);

    /// <summary>With further tweaks, of which it is not known which way they make the test go.</summary>
    public Clue Near(IEnumerable<Tweak> tweaks) => Of(Meets, Misses.Concat(tweaks));

    public Clue NegatedIf(bool isNegated) => isNegated ? new Clue(Misses, Meets) : this;

    public Clue Or(Clue other) => NegatedIf(true).And(other.NegatedIf(true)).NegatedIf(true);

    /// <summary>Each tweak of one clue goes with the likeliest of the other, so their number only adds up.</summary>
    public Clue And(Clue other) => Of(
        [.. With(Meets, other), .. With(other.Meets, this)],
        [.. With(Misses, other), .. With(other.Misses, this)]);

    private static IEnumerable<Tweak> With(IEnumerable<Tweak> tweaks, Clue other) =>
        other.Meets is [var likeliest, ..] ? tweaks.Select(likeliest.Then) : tweaks;
}
