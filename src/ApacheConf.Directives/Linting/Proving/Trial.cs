using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>A request that was simulated to a decided or a likely end.</summary>
/// <param name="Route">What was asked.</param>
/// <param name="Response">The answer.</param>
/// <param name="Options">What was taken for granted.</param>
internal sealed record Trial(Route Route, SimulatedResponse Response, SimulatorOptions Options)
{
    public LintProof Proof => ProofOf([], followsRedirects: false);

    public string Url => Response.Request.Url;

    public bool IsServed => Response.Status is >= 200 and < 300;

    public bool IsRefused => Response.Status is Status.Unauthorized or Status.Forbidden;

    /// <summary>The sections of the last round, in merge order.</summary>
    public IEnumerable<MergedSettings> Layers => Response.Settings?.Layers().Select(ModuleTable.SettingsOf) ?? [];

    /// <summary>
    /// Null where the answer could prove nothing: there is none, or it rests on a guess at the host that leads
    /// elsewhere, or on a map that is not here. A real map may well have the keys that a made-up request lacks.
    /// </summary>
    public static Trial? Of(Route route, SimulatedResponse? response, SimulatorOptions options)
    {
        bool isAstray = response?.VirtualHost != route.Host && response?.Assumed.Any(IsOfArrival) == true;
        return response is { Undecided.Count: 0 } && !isAstray && !response.Assumed.Any(IsOfMap)
            ? new Trial(route, response, options)
            : null;
    }

    /// <summary>
    /// Whether a finding should mention an assumption, because a wrong one would make the finding false. Those about
    /// the server's address and its built-in document root would only change the example.
    /// </summary>
    public static bool IsWorthNaming(Undecided doubt) =>
        !IsOfArrival(doubt) && !(doubt.Code == UndecidedCodes.Machine && (doubt.Source.Parent is null || doubt.Source.Is("VirtualHost")));

    /// <summary>Each simulator reads the .htaccess files anew, so one line may be two objects.</summary>
    public static bool AreSame(Directive? one, Directive other) =>
        one == other || (one?.Index == other.Index && one.Location.File == other.Location.File);

    /// <summary>The request as a proof, with what its answer and some later ones have assumed.</summary>
    public LintProof ProofOf(IEnumerable<SimulatedResponse> later, bool followsRedirects)
    {
        Undecided[] assumed = [.. later.Prepend(Response).SelectMany(response => response.Assumed)];
        SimulatorOptions options = Options with { Assume = [.. assumed.Select(doubt => doubt.Code).Distinct()] };
        return new LintProof(Response.Request, options, followsRedirects)
        {
            Assumptions = [.. assumed.Where(IsWorthNaming).Select(doubt => doubt.Assumption!).Distinct()],
        };
    }

    /// <summary>Whether a line took effect.</summary>
    public bool Applied(Directive line) =>
        Response.Steps.Any(step => step.Kind == TraceStepKind.Applied && AreSame(step.Source, line));

    /// <summary>Whether a section is among those of the last round.</summary>
    public bool Passed(SiteSection section) => section.IsServer
        ? section.Host is null || section.Host == Response.VirtualHost
        : Layers.Any(layer => AreSame(layer.Layer!.Section, section.Source));

    /// <summary>The sections that were merged before one.</summary>
    public IEnumerable<MergedSettings> LayersBefore(SiteSection section) =>
        Layers.TakeWhile(layer => !AreSame(layer.Layer!.Section, section.Source));

    /// <summary>The sections that were merged after one; none where that one was not merged.</summary>
    public IEnumerable<MergedSettings> LayersAfter(SiteSection section) =>
        Layers.Skip(LayersBefore(section).Count() + 1);

    public static bool IsOfMap(Undecided doubt) => doubt.Source.IsA<RewriteMap>();

    private static bool IsOfArrival(Undecided doubt) =>
        doubt.Code is UndecidedCodes.Address or UndecidedCodes.Dns or UndecidedCodes.Variable
        && (doubt.Source.Is("VirtualHost") || doubt.Source.Is("ServerName") || doubt.Source.Is("ServerAlias"));
}
