namespace ApacheConf.Directives.Testing;

/// <summary>What came of a test's request, and how that differs from what the test expects.</summary>
internal sealed class Observation
{
    private readonly bool _isLoop;
    private readonly Expectation _expected;

    /// <param name="responses">The answer, and where redirects are followed, those after it.</param>
    /// <param name="isLoop">Whether the redirects never end.</param>
    /// <param name="expected">What the test expects.</param>
    public Observation(IReadOnlyList<SimulatedResponse> responses, bool isLoop, Expectation expected)
    {
        (Responses, _isLoop, _expected) = (responses, isLoop, expected);
        SimulatedResponse last = responses[^1];
        if (isLoop || last.Status is not { } status)
        {
            Response = last;
            return;
        }

        // A chain that is judged as a redirect has the status of its first hop, and the location of its last.
        bool endsInRedirect = Outcome.IsRedirect(status);
        Response = expected.WantsRedirect && !endsInRedirect && responses.Count > 1 ? responses[^2] : last;
        Status = expected.WantsRedirect || endsInRedirect ? responses[0].Status : status;
    }

    public IReadOnlyList<SimulatedResponse> Responses { get; }

    /// <summary>The one whose target and headers are judged.</summary>
    public SimulatedResponse Response { get; }

    /// <summary>Null where there is no answer.</summary>
    public Outcome? Actual => Status is { } status ? new Outcome(status, Target.Spelling) : null;

    /// <summary>Whether the status and the target are as expected. A test that expects nothing at all does not pass.</summary>
    public bool HasExpectedOutcome
    {
        get
        {
            if (Status is not { } status || !_expected.HasOutcome)
            {
                return Status is not null && !_expected.IsEmpty;
            }

            bool hasStatus = _expected.Status is { } wanted ? wanted == status : Outcome.IsRedirect(status);
            return hasStatus && (_expected.Target is null || Target.Matches(_expected.Target));
        }
    }

    private int? Status { get; }

    private ResponseTarget Target => new(Response, Responses[0].Request);

    /// <summary>The problems of the .htaccess files that were met.</summary>
    public Diagnostic[] Diagnostics() => Responses is [{ Diagnostics.Count: 0 }]
        ? []
        : [.. Responses.SelectMany(response => response.Diagnostics)];

    /// <summary>The lines about headers and variables that do not hold, each with what was found.</summary>
    public IEnumerable<(ValueExpectation Expected, FoundValue Found)> WrongHeaders() =>
        from expected in _expected.Headers
        let found = FoundValue.Of(Response, expected)
        where Status is not null && !found.IsAsExpected
        select (expected, found);

    public IReadOnlyList<TestFailure> Failures()
    {
        bool isRight = HasExpectedOutcome;
        if (isRight && _expected.Headers.Count == 0)
        {
            return [];
        }

        List<TestFailure> failures = [];
        if (!isRight)
        {
            string actual = Actual?.ToString() ?? (_isLoop ? LoopText() : "undecided");
            failures.Add(new TestFailure(_expected.ToString(), actual));
        }

        failures.AddRange(WrongHeaders().Select(wrong => new TestFailure(wrong.Expected.ToString(), wrong.Found.ToString())));
        return failures;
    }

    private string LoopText()
    {
        const int MaxShown = 3;
        IEnumerable<string?> hops = Responses.Take(MaxShown).Select(hop => new ResponseTarget(hop, Responses[0].Request).Spelling);
        return $"a redirect loop: {string.Join(", ", hops)}{(Responses.Count > MaxShown ? ", ..." : "")}";
    }
}
