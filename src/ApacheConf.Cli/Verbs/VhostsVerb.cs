using System.CommandLine;
using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;
using Spectre.Console;

namespace ApacheConf.Cli.Verbs;

internal sealed class VhostsVerb : Verb
{
    private static readonly string[] Columns = ["ADDRESS", "NAME", "ALIASES", "DOCUMENT ROOT", "DEFINED AT"];

    public VhostsVerb()
        : base("vhosts", "List the virtual hosts, and mark the default one of each address.") => Takes([]);

    protected override Answer Ask(ApacheConfig config, ParseResult parsed) => new(channel => Write(channel, config), json =>
    {
        json.WriteObjects("listeners", config.Listeners(), listener =>
        {
            json.WriteString("address", listener.Address.ToString());
            json.WriteString("protocol", listener.Protocol);
            json.WritePlace(listener.Source.Location);
        });
        json.WriteStartObject("mainServer");
        WriteHost(json, config.MainServer());
        json.WriteEndObject();
        json.WriteObjects("virtualHosts", config.VirtualHosts(), host => WriteHost(json, host));
    })
    { Notes = Notes.OnHiddenHosts(config) };

    private static void WriteHost(Utf8JsonWriter json, VirtualHost host)
    {
        json.WriteStrings("addresses", host.Addresses.Select(address => address.ToString()));
        json.WriteStrings("defaultFor", host.DefaultFor.Select(address => address.ToString()));
        json.WriteString("serverName", host.ServerName);
        json.WriteStrings("serverAliases", host.ServerAliases);
        json.WriteString("documentRoot", host.DocumentRoot);
        json.WriteString("errorLog", host.ErrorLog);
        json.WriteObjects("accessLogs", host.AccessLogs, log =>
        {
            json.WriteString("target", log.Target);
            json.WriteString("format", log.Format);
            json.WriteString("nickname", log.Nickname);
            json.WriteString("condition", log.Condition);
            json.WritePlace(log.Source.Location);
        });
        json.WriteBoolean("usesTls", host.UsesTls);
        json.WriteStrings("certificateFiles", host.CertificateFiles);
        json.WriteStrings("certificateKeyFiles", host.CertificateKeyFiles);
        WriteMappings(json, "aliases", host.Aliases);
        WriteMappings(json, "redirects", host.Redirects);
        WriteMappings(json, "proxies", host.Proxies);
        json.WriteBoolean("rewritesUrls", host.RewritesUrls);
        json.WriteObjects("rewriteRules", host.RewriteRules, rule =>
        {
            json.WriteString("pattern", rule.Pattern);
            json.WriteString("substitution", rule.Substitution);
            json.WriteStrings("flags", rule.Flags);
            json.WriteObjects("conditions", rule.Conditions, condition =>
            {
                json.WriteString("testString", condition.TestString);
                json.WriteString("pattern", condition.Pattern);
                json.WriteStrings("flags", condition.Flags);
            });
            json.WritePlace(rule.Source.Location);
        });
        json.WritePlace(host.Section.Location);
    }

    private static void WriteMappings(Utf8JsonWriter json, string name, IEnumerable<UrlMapping> mappings) => json.WriteObjects(name, mappings, mapping =>
    {
        json.WriteString("directive", mapping.Source.Name);
        json.WriteString("pattern", mapping.Pattern);
        json.WriteBoolean("isRegex", mapping.IsRegex);
        json.WriteString("target", mapping.Target);
        json.WriteNumber("status", mapping.Status);
        json.WritePlace(mapping.Source.Location);
    });

    private static void Write(Channel channel, ApacheConfig config)
    {
        VirtualHost main = config.MainServer();
        List<Piece[]> rows =
        [
            .. config.VirtualHosts().SelectMany(host => host.Addresses.Select(address =>
                Row(host, host.DefaultFor.Contains(address) ? new Piece($"{address} (default)", Ink.Green) : address.ToString()))),
            Row(main, new Piece("main server", Ink.Dim)),
        ];
        int[] widths = [.. Columns.Select((heading, i) => rows.Select(row => row[i].Safe.Length).Append(heading.Length).Max())];
        if (channel.Screen is not { } screen)
        {
            rows.Prepend([.. Columns.Select(heading => new Piece(heading))]).ToList()
                .ForEach(row => channel.Line(string.Join("  ", row.Select((cell, i) => cell.Safe.PadRight(Math.Min(widths[i], 60)))).TrimEnd()));
        }
        else if (widths.Where((_, i) => i != 2).Sum() + Math.Min(widths[2], 24) + (3 * Columns.Length) < screen.Profile.Width)
        {
            Table table = new Table().Border(TableBorder.Simple).AddColumns([.. Columns.Select((heading, i) => new TableColumn(Piece.Paragraph(new Piece(heading, Ink.Dim))) { NoWrap = i != 2 })]);
            rows.ForEach(row => table.AddRow(row.Select(cell => Piece.Paragraph(cell))));
            screen.Write(table);
        }
        else
        {
            // Paths that wrap inside cells cannot be read or copied, so a narrow screen gets a list.
            foreach (Piece[] row in rows)
            {
                channel.Line(row[0], "  ", row[1]);
                row.Skip(2).Zip(["alias", "root", "at"]).Where(cell => cell.First.Text != "-").ToList().ForEach(cell => channel.Line(new Piece($"  {cell.Second,-6}", Ink.Dim), cell.First));
            }
        }
    }

    private static Piece[] Row(VirtualHost host, Piece address) =>
    [
        address,
        new Piece(host.ServerName ?? "-", Ink.Bold),
        host.ServerAliases is [] ? "-" : string.Join(' ', host.ServerAliases),
        host.DocumentRoot ?? "-",
        new Piece(host.IsMainServer ? host.Section.Location.File : Display.Place(host.Section), Ink.Dim),
    ];
}
