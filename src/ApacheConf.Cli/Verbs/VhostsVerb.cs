using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class VhostsVerb()
    : Verb("vhosts", "List the virtual hosts with their roots, certificates and logs, and mark the defaults.")
{
    public override IReadOnlyList<Example> Examples =>
    [
        new("List this machine's sites", "vhosts"),
        new("Give a script the sites of one file", "vhosts shop.conf --all-modules --json"),
    ];

    protected override Answer Ask(Question question)
    {
        ApacheConfig config = question.Config;
        return new Answer(
            channel => HostList.Write(channel, [.. config.VirtualHosts(), config.MainServer()]),
            json => WriteJson(json, config))
        {
            Notes = ModuleHints.OnHiddenHosts(config),
        };
    }

    private static void WriteJson(Utf8JsonWriter json, ApacheConfig config)
    {
        json.WriteObjects("listeners", config.Listeners(), listener =>
        {
            json.WriteString("address", listener.Address.ToString());
            json.WriteString("protocol", listener.Protocol);
            json.WritePlace(listener.Source.Location);
        });
        json.WriteStartObject("mainServer");
        json.WriteHost(config.MainServer());
        json.WriteEndObject();
        json.WriteObjects("virtualHosts", config.VirtualHosts(), json.WriteHost);
    }
}
