using ApacheConf.Catalog;

namespace ApacheConf.Directives;

/// <summary>One way in which an answer is not what its test expects. The wording may change between releases.</summary>
public sealed class TestFailure
{
    internal TestFailure(string expected, string actual) =>
        (Expected, Actual) = (Secrets.WithoutUrlPassword(expected), Secrets.WithoutUrlPassword(actual));

    /// <summary>What the test asks for, such as <c>301 /new</c> or <c>X-Frame-Options: DENY</c>.</summary>
    public string Expected { get; }

    /// <summary>What came, in the same form.</summary>
    public string Actual { get; }

    /// <summary>Returns both, as a phrase.</summary>
    public override string ToString() => $"expected {Expected}, got {Actual}";
}
