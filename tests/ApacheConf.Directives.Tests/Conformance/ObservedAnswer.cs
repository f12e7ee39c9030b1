using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>An answer to a request, in the form that tests/httpd_oracle/serving.py records.</summary>
internal sealed class ObservedAnswer(JsonObject members)
{
    /// <summary>These come from the clock, the file or the connection, or are members of their own.</summary>
    private static readonly HashSet<string> AutomaticHeaders =
    [
        "date", "server", "content-length", "etag", "last-modified", "accept-ranges", "connection",
        "keep-alive", "transfer-encoding", "expires", "location", "content-type", "allow", "tcn", "alternates",
    ];

    /// <summary>Where a recording lacks one of these, httpd had none. Any other that it lacks is unknown.</summary>
    private static readonly string[] AlwaysCompared = ["location", "handler", "proxy"];

    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The recordings leave these out of what is handed over.</summary>
    private static readonly HashSet<string> Unstable = ["connection", "HTTP_CONNECTION", "REDIRECT_HTTP_CONNECTION", "PATH", "proxy-nokeepalive"];

    /// <summary>What may be unknown without making an answer undecided. Any other name must have httpd's value.</summary>
    private static readonly Regex MayBeUnknown = new(
        "^(REDIRECT_)*(SSL_.*|UNIQUE_ID|BALANCER_WORKER_.*|REMOTE_HOST)$");

    private JsonObject Members => members;

    private IReadOnlyList<string> Unknown { get; init; } = [];

    public static ObservedAnswer Of(SimulatedResponse response) => new(new JsonObject
    {
        ["status"] = response.Status,
        ["location"] = response.Location,
        ["proxy"] = response.Proxy,
        ["handler"] = response.Handler,
        ["filename"] = response.FileName,
        ["pathInfo"] = response.PathInfo,
        ["query"] = response.Query,
        ["contentType"] = response.ContentType,
        ["headers"] = Joined(LowerCase(response.Headers), AutomaticHeaders),
        ["forwarded"] = response.Forwarded switch
        {
            null => null,
            { Variables: [] } got => new JsonObject { ["headers"] = Joined(LowerCase(got.Headers), Unstable) },
            var got => new JsonObject { ["variables"] = Joined(got.Variables, Unstable) },
        },
    })
    { Unknown = response.Forwarded?.Unknown ?? [] };

    /// <summary>The value that was handed over under a name, or null.</summary>
    public string Got(string name) => (string)Members["forwarded"]?.AsObject().Single().Value[name];

    public IEnumerable<string> NamesGot() => Members["forwarded"]?.AsObject().Single().Value.AsObject().Select(pair => pair.Key) ?? [];

    /// <summary>The first member that is not as httpd has it, or null.</summary>
    public string DifferenceFrom(ObservedAnswer httpd) => httpd.Members
        .Select(member => member.Key)
        .Union(AlwaysCompared)
        .Where(name => name != "forwarded" && !JsonNode.DeepEquals(Members[name], httpd.Members[name]))
        .Select(name => $"{name} is {Show(Members[name])}, httpd has {Show(httpd.Members[name])}")
        .Concat(httpd.Members.ContainsKey("forwarded") ? DifferencesInWhatIsGot(httpd) : [])
        .FirstOrDefault();

    public override string ToString()
    {
        IEnumerable<string> present = Members
            .Where(member => member.Value is not null)
            .Select(member => $"{member.Key}={Show(member.Value)}");
        return string.Join(' ', present);
    }

    private IEnumerable<string> DifferencesInWhatIsGot(ObservedAnswer httpd) =>
        from name in NamesGot().Union(httpd.NamesGot())
        where Got(name) != httpd.Got(name) && !IsRightlyUnknown(name)
        select $"the back end gets {name} as {Show(Got(name))}, and from httpd as {Show(httpd.Got(name))}";

    // Which facts of TLS there are depends on the certificate. Host and SCRIPT_FILENAME name a balancer's member.
    private bool IsRightlyUnknown(string name) => Unknown.Contains(name, StringComparer.OrdinalIgnoreCase)
        ? MayBeUnknown.IsMatch(name) || name is "host" or "SCRIPT_FILENAME"
        : name.Contains("SSL_") && Unknown.Any(other => other.EndsWith("SSL_PROTOCOL", StringComparison.Ordinal));

    private static IEnumerable<KeyValuePair<string, string>> LowerCase(IEnumerable<KeyValuePair<string, string>> headers) =>
        headers.Select(header => KeyValuePair.Create(header.Key.ToLowerInvariant(), header.Value));

    private static JsonObject Joined(IEnumerable<KeyValuePair<string, string>> headers, HashSet<string> leftOut)
    {
        IEnumerable<IGrouping<string, string>> byName = headers
            .GroupBy(header => header.Key, header => header.Value)
            .Where(values => !leftOut.Contains(values.Key))
            .OrderBy(values => values.Key, StringComparer.Ordinal);
        JsonObject joined = [];
        foreach (IGrouping<string, string> values in byName)
        {
            joined[values.Key] = string.Join(", ", values);
        }

        return joined;
    }

    private static string Show(JsonNode value) => value?.ToJsonString(Readable) ?? "null";
}
