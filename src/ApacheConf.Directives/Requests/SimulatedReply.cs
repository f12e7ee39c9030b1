namespace ApacheConf.Directives;

/// <summary>What a back end or an application answers, before httpd passes it on. It has no body.</summary>
public sealed record SimulatedReply
{
    /// <summary>
    /// The status: 101, or 200 to 599. Null stands for 200. A script then sets none, so as an <c>ErrorDocument</c> it
    /// leaves the status of the error.
    /// </summary>
    public int? Status { get; init; }

    /// <summary>The headers, in order. A name may repeat.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>Whether a search has made it up, so that a handler whose replies are not simulated may leave it out.</summary>
    internal bool IsMadeUp { get; init; }

    internal static SimulatedReply Default { get; } = new();

    internal static bool MayHave(int status) => status is Values.Status.SwitchingProtocols or (>= 200 and < 600);
}
