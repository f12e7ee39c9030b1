using System.Net;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>
/// Asks the access modules whether one section's rules, taken alone, would let a client in. No URL and no other section
/// plays a part.
/// </summary>
internal sealed class AccessJudge(Site site, CancellationToken cancellation)
{
    /// <summary>Whether the settings keep a stranger out.</summary>
    public bool Closes(MergedSettings settings, string method = "GET")
    {
        if (!settings.HasAccessRules || settings.Doubts.Count > 0)
        {
            return false;
        }

        bool passesRequire = AskRequire(settings, Prover.OtherStranger, method) == AuthzStatus.Granted;
        bool passesOld = PassesOldRules(settings, Prover.OtherStranger, method);
        return settings.SatisfiesAny(method) ? !passesRequire && !passesOld : !passesRequire || !passesOld;
    }

    public AuthzStatus AskRequire(MergedSettings settings, IPAddress client, string method = "GET")
    {
        try
        {
            Request request = NewRequest(settings, client, method);
            return settings.RequireTree?.Judge(request, withinAll: true) ?? AuthzStatus.Granted;
        }
        catch (SimulationStoppedException)
        {
            return AuthzStatus.Failed;
        }
    }

    public bool PassesOldRules(MergedSettings settings, IPAddress client, string method = "GET") =>
        settings.OldAccess?.OrderFor(method)?.Admits(NewRequest(settings, client, method)) != false;

    private Request NewRequest(MergedSettings settings, IPAddress client, string method)
    {
        Probe probe = new(new Origin("http", "localhost", 80, Origins.OtherLocalAddress)) { Method = method, Client = client };
        Request request = probe.Arrive(site, cancellation)!;
        request.Settings = settings;
        return request;
    }
}
