using System.CommandLine;
using System.Text.Json;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class ExplainVerb()
    : ConfigVerb("explain", "Show which virtual host, file and directives apply to a URL, in merge order.")
{
    private readonly Argument<string> _url =
        new("URL") { Description = "The request, such as https://www.example.com/shop/." };

    private readonly Argument<string[]> _names = new("NAME")
    {
        Description = "Show only these directives.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _method = RequestFlags.MethodFlag();

    private readonly Option<string> _address =
        Flag.Value("--local-address", "IP", "The server's address at which the request arrives.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("See what applies to a URL", "explain httpd.conf https://shop.example.com/admin/"),
        new("See which of its headers win", "explain httpd.conf https://shop.example.com/ Header"),
    ];

    public override bool MayOmitFile => true;

    protected override IReadOnlyList<Argument> OwnArguments => [_url, _names];

    protected override IReadOnlyList<Option> OwnFlags => [_method, _address];

    protected override bool OmitsFile(IReadOnlyList<string> arguments, ServerDisk disk) => arguments switch
    {
        [var url] => LooksLikeUrl(url, disk),
        [var first, ..] => first.Contains("://", StringComparison.Ordinal),
        _ => false,
    };

    protected override Answer Ask(Question question)
    {
        ParseResult parsed = question.Parsed;
        Uri uri = ParseUrl(parsed.GetRequiredValue(_url));
        RequestOptions request = new()
        {
            Method = parsed.GetValue(_method) ?? "GET",
            LocalAddress = RequestFlags.ReadAddress(parsed, _address),
        };
        RequestScope scope = question.Config.Resolve(uri, request);
        string[] names = parsed.GetValue(_names) ?? [];
        return new Answer(
            channel => new RequestStory(channel, scope, names).Tell($"{request.Method} {uri.OriginalString}"),
            json => WriteJson(json, scope, names, question.Hints))
        {
            Diagnostics = [.. question.Config.Diagnostics, .. scope.Diagnostics],
            Notes = ModuleHints.OnHiddenHosts(question.Config),
        };
    }

    private static Uri ParseUrl(string text)
    {
        string origin = text.StartsWith('/') ? "http://localhost" : "http://";
        string whole = text.Split('?')[0].Split('/') is [[.., ':'], "", ..] ? text : origin + text;
        return Uri.TryCreate(whole, UriKind.Absolute, out Uri? uri)
            ? uri
            : throw new UsageException($"'{text}' is not a URL. Give one such as http://www.example.com/index.html.");
    }

    private static void WriteJson(Utf8JsonWriter json, RequestScope scope, string[] names, FlagHints hints)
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
        json.WriteString("handler", scope.Handler);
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
        json.WriteString("access", scope.Access.ToString());
        json.WriteStrings("ignoredHtaccessFiles", scope.IgnoredHtaccessFiles);
        json.WriteDoubts(scope.Undecided, hints);
    }
}
