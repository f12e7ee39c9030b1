namespace ApacheConf.Directives;

/// <summary>A request and the redirects that follow it.</summary>
public sealed class RedirectChain
{
    internal RedirectChain(IReadOnlyList<SimulatedResponse> responses, bool isLoop) => (Responses, IsLoop) = (responses, isLoop);

    /// <summary>Each answer in order; at least one. The last is a redirect only in a loop, or where it leads to another server.</summary>
    public IReadOnlyList<SimulatedResponse> Responses { get; }

    /// <summary>Whether the last answer leads back to an earlier request, or is the 20th redirect, at which browsers give up.</summary>
    public bool IsLoop { get; }
}
