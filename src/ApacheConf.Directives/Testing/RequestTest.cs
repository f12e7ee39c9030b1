using ApacheConf.Directives.Testing;

namespace ApacheConf.Directives;

/// <summary>One test of a <see cref="TestFile"/>: a line, a <c>&lt;Request&gt;</c> block or a row.</summary>
public sealed class RequestTest
{
    internal RequestTest(SourceLocation location, SimulatedRequest request, Expectation expected, AnswerSlot slot) =>
        (Location, Request, Expected, Slot) = (location, request, expected, slot);

    /// <summary>Where the test starts.</summary>
    public SourceLocation Location { get; }

    /// <summary>The request as the file has it, without the defaults of a run. Its URL may be a bare path.</summary>
    public SimulatedRequest Request { get; }

    /// <summary>Whether the file names the method, so that no default replaces it.</summary>
    internal bool NamesMethod { get; init; }

    internal Expectation Expected { get; }

    internal AnswerSlot Slot { get; }

    /// <summary>Returns the place and the request.</summary>
    public override string ToString() => $"{Location}: {Request}";
}
