using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary><c>ProxyRequests On</c>, which a stranger may use.</summary>
internal static class OpenProxy
{
    private const string Remedy =
        "Set ProxyRequests Off, since ProxyPass does not need it, "
        + "or name the clients with Require ip in <Proxy \"*\">.";

    public static IEnumerable<Finding> Find(Survey survey)
    {
        foreach (VirtualHost host in survey.Origins.Reachable)
        {
            ProxySettings settings = ProxyModule.Instance.In(host.Record.Settings);
            if (settings.Forwards is not { Value: true } line || host.Scope.All("ProxyBlock").Any(block => block.Arguments.Contains("*")))
            {
                continue;
            }

            // httpd chooses the host by the name in the URL that it is to fetch. Other names go to the default host.
            bool getsAnyName = host.IsMainServer || host.DefaultFor.Count > 0;
            IEnumerable<Route> routes = survey.Routes.ToPath("/", host).Select(route => route with
            {
                ForwardedUrl = getsAnyName ? "http://elsewhere.example/" : $"http://{route.Origin.Name}:8080/",
            });
            Func<Trial, bool> isFetched = trial => trial.Response.Proxy is not null && trial.Applied(line.Source);
            if (survey.Prover.ShowAsItIs(routes, isFetched) is null)
            {
                continue;
            }

            string reach = getsAnyName ? "any URL, even in the internal network" : "any port of this host's own names";
            yield return new Finding(line.Source, $"Anyone can make this server fetch {reach}. {Remedy}");
        }
    }
}
