using System.CommandLine;
using System.IO.Enumeration;
using System.Text.Json;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class VhostsVerb()
    : ConfigVerb("vhosts", "List the virtual hosts with their roots, certificates and logs, and mark the defaults.")
{
    private readonly Argument<string> _name = new("NAME")
    {
        Description = "Show only the hosts that have this name, or else those whose names contain it.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _brief = Flag.Switch("--brief", "Show only each host's name, address and place.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("List this machine's sites", "vhosts"),
        new("List the sites of a clone, one a line", "vhosts ./clone --brief"),
        new("Show one site", "vhosts httpd.conf shop.example.com"),
        new("Give a script the sites of one file", "vhosts shop.conf --json"),
    ];

    protected override IReadOnlyList<Argument> OwnArguments => [_name];

    protected override IReadOnlyList<Option> OwnFlags => [_brief];

    protected override bool OmitsFile(IReadOnlyList<string> arguments, ServerDisk disk) =>
        arguments is [var name] && name.IndexOf('.') > 0 && !name.AsSpan().ContainsAny('/', '\\') && !LooksLikeFile(name, disk);

    protected override Answer Ask(Question question)
    {
        ApacheConfig config = question.Config;
        VirtualHost[] all = [.. config.VirtualHosts(), config.MainServer()];
        string? name = question.Parsed.GetValue(_name);
        VirtualHost[] hosts = name is null ? all : Named(all, name);
        string[] defines = HelpfulFlags.DefinesOfHiddenHosts(config);
        return new Answer(
            channel => HostList.Write(channel, hosts, question.Parsed.GetValue(_brief)),
            json => WriteJson(json, config, hosts.Where(host => !host.IsMainServer)))
        {
            Notes =
            [
                .. ModuleHints.OnHiddenHosts(config),
                .. hosts is [] ? [$"no host has the name {name}."] : (string[])[],
                .. defines is [] ? (string[])[] : [$"more hosts are in force if httpd is started with {string.Join(" or ", defines)} defined."],
            ],
            HelpfulFlags = [.. defines.SelectMany(define => (string[])["-D", define])],
        };
    }

    private static VirtualHost[] Named(VirtualHost[] hosts, string name)
    {
        VirtualHost[] exact = Array.FindAll(hosts, host => NamesOf(host).Any(own => FileSystemName.MatchesSimpleExpression(own, name)));
        return exact is []
            ? Array.FindAll(hosts, host => NamesOf(host).Any(own => own.Contains(name, StringComparison.OrdinalIgnoreCase)))
            : exact;

        // An alias of * would make a catch-all the host of every word.
        static IEnumerable<string> NamesOf(VirtualHost host) =>
            host.ServerAliases.Append(host.ServerName).OfType<string>().Where(own => own != "*");
    }

    private static void WriteJson(Utf8JsonWriter json, ApacheConfig config, IEnumerable<VirtualHost> hosts)
    {
        json.WriteObjects("listeners", config.Listeners(), listener =>
        {
            json.WriteString("address", listener.Address.ToString());
            json.WriteString("protocol", listener.Protocol);
            json.WritePlace(listener.Source.Location);
        });
        json.WritePropertyName("mainServer");
        config.MainServer().WriteJson(json);
        json.WriteList("virtualHosts", hosts, host => host.WriteJson(json));
    }
}
