using System.Text.Json.Nodes;
using static ApacheConf.Directives.Tests.SimulationConformanceTests;

namespace ApacheConf.Directives.Tests;

/// <summary>
/// Changes lines of the recorded sites, and compares each site with its changed copy. The simulation is the judge
/// here; tests/httpd_oracle/removed_lines.py has a running httpd judge the same.
/// </summary>
[Platform(Exclude = "Win", Reason = "The sites were recorded on Linux, and some have links.")]
public class DroppedLineTests
{
    // Of fixtures/modules, only so many cases are taken: those with the most requests.
    private const int MaxCases = 110;

    // The drops that the search does not find. A new miss fails the test, and so does one that is mended.
    private static readonly string[] KnownMisses =
    [
        "core-files: An ErrorDocument turns the method into GET, even where it is missing host.conf:1 `ErrorDocument 405 /none`",
        "proxy: <Proxy> and <ProxyMatch> apply by the back end's URL host.conf:6 `Header set X-Data 1`",
    ];

    // Of the fixtures, two lines of each site keep the run short.
    private static int LinesOfEachSite => RecordedCases.AreExternal ? 10 : 2;

    private static IEnumerable<string> Sites => RecordedCases.AreExternal
        ? RecordedCases.Of(CaseKind.Site).SelectMany(test => ((RecordedCases)test.Arguments[0]).Read())
        : ModuleCaseTests.All
            .OrderByDescending(shown => shown.Answered.Count())
            .Take(MaxCases)
            .Select(shown => shown.ToSite());

    [Test]
    public void A_drop_that_changes_a_recorded_answer_is_found_unaided()
    {
        List<string> missed = [];
        int changing = 0;
        foreach (Edited site in Edit((lines, at) => [.. lines[..at], .. lines[(at + 1)..]]))
        {
            ComparisonOptions options = new() { Requests = site.Recorded };
            IReadOnlyList<RequestDifference> found = site.Old.Compare(site.New, options).Requests;
            changing += found.Any(difference => difference.Count > 0) ? 1 : 0;
            bool mayBeAided = found.Count > 0 && found.All(difference => difference.Count > 0);
            if (mayBeAided && site.Old.Compare(site.New).Requests.Count == 0)
            {
                missed.Add($"{site.Label} -> {found[0]}");
            }
        }

        string summary = $"{missed.Count} of {changing} were missed\n{string.Join('\n', missed)}";
        TestContext.Out.WriteLine(summary);
        changing.Should().BePositive();
        if (!RecordedCases.AreExternal)
        {
            missed.Select(miss => miss.Split(" -> ")[0]).Should().BeEquivalentTo(KnownMisses, summary);
        }
    }

    [Test]
    public void A_move_that_changes_an_answer_is_a_change_in_meaning()
    {
        List<string> unseen = [];
        foreach (Edited site in Edit((lines, at) => [.. lines[..at], .. lines[(at + 1)..], lines[at]], Swap))
        {
            ComparisonOptions options = new() { Requests = site.Recorded };
            if (site.Old.Compare(site.New, options) is { Changes: [], Requests: [var difference, ..] })
            {
                unseen.Add($"{site.Label}: {difference}");
            }
        }

        string.Join('\n', unseen).Should().BeEmpty();
    }

    private static string[] Swap(string[] lines, int at) =>
        at == 0 ? lines : [.. lines[..(at - 1)], lines[at], lines[at - 1], .. lines[(at + 1)..]];

    // While a site is yielded, its copy's file has the edit.
    private static IEnumerable<Edited> Edit(params Func<string[], int, string[]>[] edits)
    {
        Random chance = new(1);
        foreach (string json in Sites)
        {
            using TempFolder folder = new();
            using TempFolder copy = new();
            JsonNode site = Lay(json, folder);
            JsonObject files = Lay(json, copy)["files"].AsObject();
            ApacheConfig old = Load(folder);
            SimulatedRequest[] recorded =
                [.. site["requests"].AsArray().Cast<JsonObject>().Select(RequestOf).Where(asked => asked.User is null)];
            foreach ((string name, int at) in DirectivesIn(files).OrderBy(_ => chance.Next()).Take(LinesOfEachSite))
            {
                string[] lines = ((string)files[name]).Split('\n');
                copy.Write(name, string.Join('\n', edits[chance.Next(edits.Length)](lines, at)));
                string label = $"{RecordedCases.NameOf(site)} {name}:{at + 1} `{lines[at].Trim()}`";
                yield return new Edited(label, old, Load(copy), recorded);
                copy.Write(name, (string)files[name]);
            }
        }
    }

    private static IEnumerable<(string File, int Line)> DirectivesIn(JsonObject files) =>
        from file in files
        where Path.GetExtension(file.Key) is ".conf" or ".htaccess"
        from line in ((string)file.Value).Split('\n').Index()
        where line.Item.Trim() is [not ('<' or '#'), ..]
        select (file.Key, line.Index);

    private sealed record Edited(string Label, ApacheConfig Old, ApacheConfig New, SimulatedRequest[] Recorded);
}
