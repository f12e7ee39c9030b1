using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>The directives of mod_proxy that bear on no request's way to its back end.</summary>
internal static class ProxyChecks
{
    public static void BalancerMember(Line line)
    {
        bool namesBalancer = line[0].BeginsInAnyCase("balancer:");
        if (line.Place.IsPerDirectory ? namesBalancer : line.Count < 2)
        {
            line.RefuseCount("a member's URL inside <Proxy>, and a balancer's URL before it elsewhere");
        }
    }

    public static void Reverse(Line line)
    {
        if (line.Place.IsPerDirectory && line.Count > 1 && !line[1].Is("interpolate"))
        {
            line.RefuseCount("only a URL inside a section");
        }
        else if (!line.Place.IsPerDirectory && line.Arguments.Count(word => !word.Is("interpolate")) < 2)
        {
            line.RefuseCount("a URL path and a URL, outside <Location>");
        }
    }
}
