using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

/// <summary>An answer to a request, in the form that tests/httpd_oracle/serving.py records.</summary>
internal sealed class ObservedAnswer(JsonObject members)
{
    /// <summary>These come from the clock, the file or the connection, or are members of their own.</summary>
    private static readonly HashSet<string> AutomaticHeaders =
    [
        "date", "server", "content-length", "etag", "last-modified", "accept-ranges", "connection",
        "transfer-encoding", "expires", "location", "content-type", "allow", "tcn", "alternates",
    ];

    /// <summary>Where a recording lacks one of these, httpd had none. Any other that it lacks is unknown.</summary>
    private static readonly string[] AlwaysCompared = ["location", "handler", "proxy"];

    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private JsonObject Members => members;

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
        ["headers"] = Joined(response.Headers),
    });

    /// <summary>The first member that is not as httpd has it, or null.</summary>
    public string DifferenceFrom(ObservedAnswer httpd) => httpd.Members
        .Select(member => member.Key)
        .Union(AlwaysCompared)
        .Where(name => !JsonNode.DeepEquals(Members[name], httpd.Members[name]))
        .Select(name => $"{name} is {Show(Members[name])}, httpd has {Show(httpd.Members[name])}")
        .FirstOrDefault();

    public override string ToString()
    {
        IEnumerable<string> present = Members
            .Where(member => member.Value is not null)
            .Select(member => $"{member.Key}={Show(member.Value)}");
        return string.Join(' ', present);
    }

    private static JsonObject Joined(IEnumerable<KeyValuePair<string, string>> headers)
    {
        IEnumerable<IGrouping<string, string>> byName = headers
            .GroupBy(header => header.Key.ToLowerInvariant(), header => header.Value)
            .Where(values => !AutomaticHeaders.Contains(values.Key))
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
