using ApacheConf.Directives.Testing;

namespace ApacheConf.Directives;

/// <summary>One test of a <see cref="TestFile"/>: a line, a <c>&lt;Request&gt;</c> block or a row.</summary>
public sealed class RequestTest
{
    internal RequestTest(SourceLocation location, TestUrl url, Expectation expected, AnswerSlot slot) =>
        (Location, Request, LacksScheme, Expected, Slot) = (location, url.Request, url.LacksScheme, expected, slot);

    /// <summary>Where the test starts.</summary>
    public SourceLocation Location { get; }

    /// <summary>The request as the file has it, without the defaults of a run. Its URL may be a bare path.</summary>
    public SimulatedRequest Request { get; }

    /// <summary>Whether the file names the method, so that no default replaces it.</summary>
    internal bool NamesMethod { get; init; }

    /// <summary>Whether the file gives a host and no scheme, so that the default's scheme counts.</summary>
    internal bool LacksScheme { get; }

    internal Expectation Expected { get; }

    internal AnswerSlot Slot { get; }

    /// <summary>Returns the place and the request.</summary>
    public override string ToString() => $"{Location}: {Request}";
}
