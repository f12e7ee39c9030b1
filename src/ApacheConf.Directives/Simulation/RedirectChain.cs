using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Directives.Simulation;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>A request and the redirects that follow it.</summary>
[JsonConverter(typeof(ResultJsonConverter<RedirectChain>))]
public sealed class RedirectChain : IHasJson
{
    internal RedirectChain(IReadOnlyList<SimulatedResponse> responses, bool isLoop) => (Responses, IsLoop) = (responses, isLoop);

    /// <summary>Each answer in order; at least one. The last is a redirect only in a loop, or where it leads to another server.</summary>
    public IReadOnlyList<SimulatedResponse> Responses { get; }

    /// <summary>Whether the last answer leads back to an earlier request, or is the 20th redirect, at which browsers give up.</summary>
    public bool IsLoop { get; }

    /// <summary>The chain as <c>apacheconf request --follow --json</c> gives it.</summary>
    public string ToJson() => JsonText.Of(this);

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteObject(() => writer.WriteExchange(Responses[^1], this));
}
