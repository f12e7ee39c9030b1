namespace ApacheConf.Directives.Testing;

/// <summary>What a test asks of the answer.</summary>
/// <param name="Status">Null where any will do; with a target, any redirect.</param>
/// <param name="Target">The location, the back end's URL or the file; null where any will do.</param>
/// <param name="Headers">The lines about headers and variables.</param>
internal sealed record Expectation(int? Status, string? Target, IReadOnlyList<ValueExpectation> Headers)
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

/// <summary>What a <see cref="ValueExpectation"/> is about. Each name is the end of its lines' names, as in <c>ExpectNoHeader</c>.</summary>
internal enum ValueKind
{
    Header,
    ForwardedHeader,
    Variable,
}

/// <summary>A line such as <c>ExpectHeader</c> or <c>ExpectNoVariable</c>.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Name">The name of the header or variable.</param>
/// <param name="IsWanted">False for an <c>ExpectNo</c> line.</param>
/// <param name="Value">Null where any will do.</param>
/// <param name="Words">The line.</param>
internal sealed record ValueExpectation(ValueKind Kind, string Name, bool IsWanted, string? Value, Field[] Words)
{
    public override string ToString() => (Kind, IsWanted, Value) switch
    {
        (ValueKind.Header, false, _) => $"no {Name} header",
        (ValueKind.ForwardedHeader, false, _) => $"no forwarded {Name} header",
        (ValueKind.Variable, false, _) => $"no variable {Name}",
        (ValueKind.ForwardedHeader, _, null) => $"forwarded {Name} with any value",
        (_, _, null) => $"{Name} with any value",
        (ValueKind.Header, _, _) => $"{Name}: {Value}",
        (ValueKind.ForwardedHeader, _, _) => $"forwarded {Name}: {Value}",
        _ => $"{Name}={Value}",
    };
}
