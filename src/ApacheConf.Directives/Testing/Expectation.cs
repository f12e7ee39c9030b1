namespace ApacheConf.Directives.Testing;

/// <summary>What a test asks of the answer.</summary>
/// <param name="Status">Null where any will do; with a target, any redirect.</param>
/// <param name="Target">The location, the back end's URL or the file; null where any will do.</param>
/// <param name="Headers">The lines about headers.</param>
internal sealed record Expectation(int? Status, string? Target, IReadOnlyList<HeaderExpectation> Headers)
{
    public bool HasOutcome => Status is not null || Target is not null;

    public bool IsEmpty => !HasOutcome && Headers.Count == 0;

    public bool WantsRedirect => Status is { } status ? Outcome.IsRedirect(status) : Target is not null;

    public override string ToString() => this switch
    {
        { Status: { } status } => new Outcome(status, Target).ToString(),
        { Target: not null } => $"a redirect to {Target}",
        { IsEmpty: true } => "nothing yet; an update writes the answer into the test",
        _ => "any answer",
    };
}

/// <summary>An <c>ExpectHeader</c> or <c>ExpectNoHeader</c> line.</summary>
/// <param name="Name">The header's name.</param>
/// <param name="IsWanted">False for <c>ExpectNoHeader</c>.</param>
/// <param name="Value">Null where any will do.</param>
/// <param name="Words">The line.</param>
internal sealed record HeaderExpectation(string Name, bool IsWanted, string? Value, Field[] Words)
{
    public override string ToString()
    {
        if (Value is not null)
        {
            return $"{Name}: {Value}";
        }

        return IsWanted ? $"{Name} with any value" : $"no {Name} header";
    }
}
