using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>A request of a case, with httpd's answer or else with the doubts that must leave it undecided.</summary>
/// <param name="Line">Such as <c>GET /a.html from 127.1.0.1 as alice</c>.</param>
/// <param name="Headers">Each as <c>Name: value</c>, and the lines that start with <c>reply</c> or <c>show</c>.</param>
/// <param name="Answer">The status and its fields, such as <c>200 type=text/html</c>, and then each header.</param>
/// <param name="Undecided">The code and the directive of each doubt, such as <c>dns: Require</c>.</param>
public sealed record CaseRequest(
    string Line,
    IReadOnlyList<string> Headers,
    IReadOnlyList<string> Answer,
    IReadOnlyList<string> Undecided)
{
    private const string Origin = "http://www.example.com";
    private const string Gets = "gets ";
    private const string LinePattern = @"^(?<method>\S+) (?<target>\S+)( from (?<client>\S+))?( as (?<user>\S+))?$";
    private const string FieldPattern = """ (?<word>[\w-]+)=(?<value>"(\\.|[^"\\])*"|\S+)""";

    /// <summary>The request as a recorded site has it, with the answer as its member "httpd".</summary>
    public JsonObject ToJson()
    {
        GroupCollection parts = Regex.Match(Line, LinePattern).Groups;
        string target = parts["target"].Value;
        return new JsonObject
        {
            ["url"] = target.StartsWith('/') ? Origin + target : target,
            ["method"] = parts["method"].Value,
            ["headers"] = HeadersOf(Headers.Where(line => Regex.IsMatch(line, @"^\S+: ")), value => value),
            ["reply"] = ReplyAsJson(),
            ["client"] = parts["client"].Success ? parts["client"].Value : null,
            ["user"] = parts["user"].Success ? parts["user"].Value : null,
            ["httpd"] = Answer.Count > 0 ? AnswerAsJson() : null,
        };
    }

    /// <summary>What httpd handed over under each name that the case shows; null where it gave none of that name.</summary>
    public Dictionary<string, string> Got() => After(Gets, Answer).Where(text => text != "nothing").ToDictionary(
        text => text.Split(": ", 2)[0].Replace("no ", "", StringComparison.Ordinal),
        text => text.Split(": ", 2) is [_, var value] ? Unquoted(value) : null);

    /// <summary>Whether the case shows all that was handed over.</summary>
    public bool ShowsAll => Headers.Contains("show all") || Answer.Contains("gets nothing");

    public override string ToString() => string.Join(", ", Headers.Prepend(Line));

    private static JsonObject HeadersOf(IEnumerable<string> lines, Func<string, string> readValue) =>
        new(lines.Select(line => line.Split(": ", 2))
            .Select(parts => KeyValuePair.Create<string, JsonNode>(parts[0], readValue(parts[1]))));

    private static string Unquoted(string text) =>
        text.StartsWith('"') ? JsonSerializer.Deserialize<string>(text) : text;

    private static string MemberOf(string word) => word switch
    {
        "file" => "filename",
        "path-info" => "pathInfo",
        "type" => "contentType",
        _ => word,
    };

    private static IEnumerable<string> After(string start, IEnumerable<string> lines) =>
        lines.Where(line => line.StartsWith(start, StringComparison.Ordinal)).Select(line => line[start.Length..]);

    private JsonObject ReplyAsJson()
    {
        ILookup<bool, string> byIsStatus = After("reply ", Headers).ToLookup(text => text.All(char.IsAsciiDigit));
        return new JsonObject
        {
            ["status"] = byIsStatus[true].Select(text => JsonNode.Parse(text)).SingleOrDefault(),
            ["headers"] = new JsonArray([.. byIsStatus[false].Select(text => new JsonArray([.. text.Split(": ", 2)]))]),
        };
    }

    private JsonObject AnswerAsJson()
    {
        JsonObject answer = new() { ["status"] = JsonNode.Parse(Answer[0].Split(' ')[0]) };
        foreach (Match field in Regex.Matches(Answer[0], FieldPattern))
        {
            string value = field.Groups["value"].Value;
            answer[MemberOf(field.Groups["word"].Value)] = value == "none" ? null : Unquoted(value);
        }

        // A handler always has these two, so an empty one is not written.
        if (answer.ContainsKey("handler"))
        {
            answer.TryAdd("pathInfo", "");
            answer.TryAdd("query", "");
        }

        answer["headers"] = HeadersOf(Answer.Skip(1).Where(line => !line.StartsWith(Gets, StringComparison.Ordinal)), Unquoted);
        return answer;
    }
}
