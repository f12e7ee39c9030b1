namespace ApacheConf.Directives;

/// <summary>How tests are run.</summary>
public sealed record TestOptions
{
    /// <summary>
    /// What a request has where its test does not say: the method, the headers, the client and so on. Its URL is the
    /// origin to which bare paths go, such as <c>https://shop.example.com</c>, or <c>/</c> for the main server.
    /// </summary>
    public SimulatedRequest Defaults { get; init; } = new("/");

    /// <summary>Whether a test is about where its redirects end, and not about the first answer. A loop then fails.</summary>
    public bool FollowRedirects { get; init; }

    /// <summary>Whether <see cref="TestReport.Untested"/> is worked out.</summary>
    public bool MeasureCoverage { get; init; }

    /// <summary>
    /// Whether a test file with errors throws. If false, the tests that could be read are run, and
    /// <see cref="TestReport.Diagnostics"/> has the errors. The default is true.
    /// </summary>
    public bool ThrowOnError { get; init; } = true;

    /// <summary>Is told, after each test, how many have run.</summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Ends the run early.</summary>
    public CancellationToken CancellationToken { get; init; }
}
