using System.Net;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.RemoteIp;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary><c>RemoteIPHeader</c> with no list of proxies, so that every client is believed.</summary>
internal static class RemoteIpTrustsAll
{
    // One address from each half of IPv4, since APR has no network for the whole.
    private static readonly IPAddress[] Anyone = [IPAddress.Parse("100.128.0.1"), Prover.OtherStranger];

    public static IEnumerable<Finding> Find(Survey survey)
    {
        HashSet<Directive> reported = [];
        foreach (VirtualHost host in survey.Origins.Reachable)
        {
            RemoteIpSettings settings = RemoteIpModule.Instance.In(host.Record.Settings);
            if (settings.Header is not { } header || !TrustsAnyone(settings) || !reported.Add(header.Source))
            {
                continue;
            }

            IEnumerable<Route> routes = survey.Routes.ToPath("/", host)
                .Select(route => route.With(RemoteIpModule.Forwarding(header.Value)));
            Trial? trial = survey.Prover.ShowAsItIs(routes, trial => trial.Applied(header.Source));
            string message = $"Every client is believed, so anyone can send {Finding.Shown(header.Value)} to forge "
                + "the address that Require ip and the logs see. "
                + "Name your proxies with RemoteIPInternalProxy or RemoteIPTrustedProxy.";
            yield return new Finding(header.Source, message, trial?.Proof);
        }
    }

    private static bool TrustsAnyone(RemoteIpSettings settings) =>
        settings.Proxies.Count == 0
        || Anyone.All(address => settings.Proxies.Exists(proxy => proxy.Subnet?.Contains(address) == true));
}
