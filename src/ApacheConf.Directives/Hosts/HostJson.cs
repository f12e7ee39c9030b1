using System.Text.Json;
using ApacheConf.Printing;

namespace ApacheConf.Directives.Hosts;

/// <summary>The members of a host in JSON.</summary>
internal static class HostJson
{
    public static void WriteHost(this Utf8JsonWriter json, VirtualHost host)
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

    private static void WriteMappings(Utf8JsonWriter json, string name, IEnumerable<UrlMapping> mappings) =>
        json.WriteObjects(name, mappings, mapping =>
        {
            json.WriteString("directive", mapping.Source.Name);
            json.WriteString("pattern", mapping.Pattern);
            json.WriteBoolean("isRegex", mapping.IsRegex);
            json.WriteString("target", mapping.Target);
            json.WriteNumber("status", mapping.Status);
            json.WritePlace(mapping.Source.Location);
        });
}
