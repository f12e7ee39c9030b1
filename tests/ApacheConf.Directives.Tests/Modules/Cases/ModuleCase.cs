using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>A case of fixtures/modules, whose README has the format. It has either requests or trials.</summary>
/// <param name="Name">The name of its file, and its heading.</param>
/// <param name="Files">The text of each file by its path below /srv, for the requests. "a -> b" is a link.</param>
/// <param name="Requests">What a running httpd was asked.</param>
/// <param name="Trials">What <c>httpd -t</c> was asked.</param>
public sealed record ModuleCase(
    string Name,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<CaseRequest> Requests,
    IReadOnlyList<CaseTrial> Trials)
{
    private const string LinkMark = " -> ";

    /// <summary>The requests that httpd has answered.</summary>
    public IEnumerable<CaseRequest> Answered => Requests.Where(request => request.Undecided.Count == 0);

    /// <summary>The directives that a comment such as "# Never refused: A B, since…" excuses.</summary>
    public IEnumerable<string> Excused(string excuse) => Files.Values
        .SelectMany(text => Regex.Matches(text, $"^# {excuse}: ([^,]+), .", RegexOptions.Multiline))
        .SelectMany(match => match.Groups[1].Value.Split(' '));

    /// <summary>The case as the JSON of a recorded site, which says @ROOT@ where a case says /srv.</summary>
    public string ToSite()
    {
        JsonObject files = [];
        JsonObject links = [];
        foreach ((string name, string text) in Files)
        {
            if (name.Split(LinkMark) is [var link, var target])
            {
                links[link] = target;
            }
            else
            {
                files[name] = text;
            }
        }

        JsonArray requests = [.. Answered.Select(request => request.ToJson())];
        JsonObject site = new() { ["name"] = Name, ["files"] = files, ["links"] = links, ["requests"] = requests };
        return site.ToJsonString().Replace("/srv/", "@ROOT@/");
    }

    public override string ToString() => Name;
}
