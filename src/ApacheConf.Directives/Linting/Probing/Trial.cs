using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>A request that was simulated to a decided end.</summary>
/// <param name="Route">What was asked.</param>
/// <param name="Response">The answer.</param>
/// <param name="Options">What was taken for granted.</param>
internal sealed record Trial(Route Route, SimulatedResponse Response, SimulatorOptions Options)
{
    /// <summary>Null where the answer rests on a guess, so that the request alone would not show it.</summary>
    public LintProof? Proof => IsGuess ? null : new(Response.Request, Options, followsRedirects: false);

    public string Url => Response.Request.Url;

    public bool IsServed => Response.Status is >= 200 and < 300;

    public bool IsRefused => Response.Status is Status.Unauthorized or Status.Forbidden;

    /// <summary>The sections of the last round, in merge order.</summary>
    public IEnumerable<MergedSettings> Layers => Response.Settings?.Layers().Select(ModuleTable.SettingsOf) ?? [];

    private bool IsGuess { get; init; }

    /// <summary>Null where the request has no answer, or only one that rests on a doubtful guess.</summary>
    public static Trial? Of(Route route, SimulatedResponse? response, SimulatorOptions options) => response switch
    {
        { Undecided.Count: 0 } => new Trial(route, response, options),
        { Guess: { } guess } when response.Undecided.All(doubt => IsBesideThePoint(doubt, route, guess)) =>
            new Trial(route, guess, options) { IsGuess = true },
        _ => null,
    };

    /// <summary>Each simulator reads the .htaccess files anew, so one line may be two objects.</summary>
    public static bool AreSame(Directive? one, Directive other) =>
        one == other || (one?.Index == other.Index && one.Location.File == other.Location.File);

    /// <summary>Whether a line took effect.</summary>
    public bool Applied(Directive line) =>
        Response.Trace.Any(step => step.Kind == TraceStepKind.Applied && AreSame(step.Source, line));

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

    // Some address leads to the host that was meant, and a host with no document root of its own has some other.
    private static bool IsBesideThePoint(Undecided doubt, Route route, SimulatedResponse guess) => doubt.Code switch
    {
        Unknown.Address or Unknown.Dns => doubt.Source.Is("VirtualHost") && guess.VirtualHost == route.Origin.Host,
        Unknown.Machine => doubt.Source == guess.VirtualHost.Section && guess.VirtualHost.DocumentRoot is null,
        _ => false,
    };
}
