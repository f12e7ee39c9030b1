using System.CommandLine;
using System.Net;
using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class ExplainVerb : Verb
{
    private readonly Argument<string> _url = new("URL") { Description = "The request, such as https://www.example.com/shop/." };
    private readonly Argument<string[]> _names = new("NAME") { Description = "Show only these directives.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> _method = new("--method") { HelpName = "METHOD", Description = "The HTTP method (default GET)." };
    private readonly Option<string> _address = new("--local-address") { HelpName = "IP", Description = "The server's address at which the request arrives." };

    public ExplainVerb()
        : base("explain", "Show which virtual host, file and directives apply to a URL, in merge order.") => Takes([_url, _names], _method, _address);

    protected override Answer Ask(ApacheConfig config, ParseResult parsed)
    {
        string url = parsed.GetRequiredValue(_url);
        if (!Uri.TryCreate(url.Contains("://", StringComparison.Ordinal) ? url : $"http://{(url.StartsWith('/') ? "localhost" : "")}{url}", UriKind.Absolute, out Uri? uri))
        {
            throw new UsageException($"'{url}' is not a URL. Give one such as http://www.example.com/index.html.");
        }

        RequestOptions request = new()
        {
            Method = parsed.GetValue(_method) ?? "GET",
            LocalAddress = parsed.GetValue(_address) is not { } text ? null
                : IPAddress.TryParse(text, out IPAddress? address) ? address
                : throw new UsageException($"--local-address takes an IP address, not '{text}'."),
        };
        RequestScope scope = config.Resolve(uri, request);
        string[] names = parsed.GetValue(_names) ?? [];
        return new Answer(channel => new RequestStory(channel, scope, names).Tell($"{request.Method} {uri.OriginalString}"), json => Write(json, scope, names))
        {
            Diagnostics = [.. config.Diagnostics, .. scope.Diagnostics],
            Notes = Notes.OnHiddenHosts(config),
        };
    }

    private static void Write(Utf8JsonWriter json, RequestScope scope, string[] names)
    {
        json.WriteStartObject("virtualHost");
        json.WriteString("serverName", scope.VirtualHost.ServerName);
        json.WriteString("choice", JsonNamingPolicy.CamelCase.ConvertName(scope.HostChoice.ToString()));
        json.WritePlace(scope.VirtualHost.Section.Location);
        json.WriteEndObject();
        json.WriteString("path", scope.Path);
        json.WriteString("outcome", JsonNamingPolicy.CamelCase.ConvertName(scope.Outcome.ToString()));
        json.WriteString("filename", scope.FileName);
        json.WriteString("pathInfo", scope.PathInfo);
        json.WriteString("target", scope.Target);
        json.WriteNumber("status", scope.Status);
        json.WritePlace("mappedBy", scope.MappedBy);
        json.WriteObjects("sections", scope.Layers.Skip(1), layer =>
        {
            json.WriteString("name", layer.IsHtaccess ? ".htaccess" : layer.Section.Name);
            json.WriteStrings("args", layer.Section.Arguments);
            json.WritePlace(layer.Section.Location);
        });
        json.WriteDirectives("directives", RequestStory.Narrowed(scope.Directives, names));
        json.WriteStrings("options", RequestStory.Words(scope.Options));
        json.WriteDirectives("requirements", scope.Requirements);
        json.WriteObjects("undecided", scope.Undecided, undecided =>
        {
            json.WriteString("name", undecided.Source.Name);
            json.WriteString("reason", undecided.Reason);
            json.WritePlace(undecided.Source.Location);
        });
    }
}
