using ApacheConf.Directives.Expressions;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.RemoteIp;

/// <summary>The clients that need not speak the PROXY protocol.</summary>
internal sealed class RemoteIpChecks : CheckSet
{
    public RemoteIpChecks() => Each(
        "RemoteIPProxyProtocolExceptions",
        Unless(text => Subnet.Parse(text) is not null, "an address or a network such as 192.0.2.0/24"));
}
