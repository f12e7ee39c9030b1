using System.Text.Json;
using ApacheConf.Directives.Simulation;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>A request whose simulation shows the harm of a finding.</summary>
public sealed class LintProof : IHasJson
{
    internal LintProof(SimulatedRequest request, SimulatorOptions options, bool followsRedirects)
    {
        Request = request;
        Options = options;
        FollowsRedirects = followsRedirects;
    }

    /// <summary>The request.</summary>
    public SimulatedRequest Request { get; }

    /// <summary>
    /// The options of the simulator that repeats it. They name any file that was taken to exist, and what else was
    /// assumed.
    /// </summary>
    public SimulatorOptions Options { get; }

    /// <summary>Whether the harm shows only with <see cref="Simulator.Follow"/>.</summary>
    public bool FollowsRedirects { get; }

    /// <summary>The assumptions on which the harm rests.</summary>
    internal IReadOnlyList<string> Assumptions { get; init; } = [];

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteObject(() =>
    {
        writer.WriteString("url", Request.Url);
        writer.WriteString("method", Request.Method);
        writer.WriteHeaders(Request.Headers);
        writer.WriteString("client", Request.Client?.ToString());
        writer.WriteString("localAddress", Request.LocalAddress?.ToString());
        writer.WriteBoolean("follow", FollowsRedirects);
        writer.WriteStrings("exists", Options.ExistingPaths);
        writer.WriteBoolean("assumePages", Options.AssumePages);
        writer.WriteStrings("assume", Options.Assume);
    });
}
