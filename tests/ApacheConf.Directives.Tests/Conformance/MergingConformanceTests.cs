using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

/// <summary>Chooses hosts and merges sections as a running httpd did.</summary>
[Platform(Exclude = "Win", Reason = "The server that answered ran on Linux, where file names have case.")]
public class MergingConformanceTests
{
    /// <summary>httpd's bits for Options are ours, apart from this one: no list without signs was given.</summary>
    private const int OptionsUnset = 16;

    private static IEnumerable<TestCaseData> Servers() => RecordedCases.Of(CaseKind.Merging);

    [TestCaseSource(nameof(Servers))]
    public void A_request_resolves_as_on_the_running_server(RecordedCases cases)
    {
        Tally tally = new(cases);
        foreach (string json in cases.Read())
        {
            using TempFolder folder = new();
            JsonNode recorded = RecordedCases.Lay(json.Replace("@PORT0@", "8000").Replace("@PORT1@", "8001"), folder);
            ApacheConfig config = ApacheConfig.Load(folder["httpd.conf"]);
            string name = RecordedCases.NameOf(recorded);
            string hostsDifference = FirstDifference(HostFacts(recorded, config));
            if (hostsDifference is not null)
            {
                tally.Fail("wrong hosts", $"{name}: {hostsDifference}");
            }

            foreach (JsonNode seen in recorded["requests"].AsArray())
            {
                RequestOptions options = new() { Method = (string)seen["method"], LocalAddress = IPAddress.Loopback };
                RequestScope scope = config.Resolve(new Uri((string)seen["url"]), options);
                tally.Add($"{name} {seen["method"]} {seen["url"]}", FirstDifference(RequestFacts(seen, scope)));
            }
        }

        tally.Close();
    }

    private static string FirstDifference(IEnumerable<Fact> facts) => facts
        .Where(fact => fact.Ours != fact.Httpd)
        .Select(fact => $"{fact.Name} is '{fact.Ours}', httpd has '{fact.Httpd}'")
        .FirstOrDefault();

    private static IEnumerable<Fact> HostFacts(JsonNode recorded, ApacheConfig config)
    {
        IEnumerable<string> names = config.VirtualHosts()
            .Select(host => $"{host.Section.Location.Line} {host.ServerName.ToLowerInvariant()}")
            .Order(StringComparer.Ordinal);
        IEnumerable<int> defaults = config.VirtualHosts()
            .Where(host => host.DefaultFor.Count > 0)
            .Select(host => host.Section.Location.Line);

        yield return new("hosts", Join(names), Join(recorded["hosts"].AsArray().GetValues<string>()));
        yield return new("defaults", Join(defaults), Join(recorded["defaults"].AsArray().GetValues<int>()));
    }

    private static IEnumerable<Fact> RequestFacts(JsonNode seen, RequestScope scope)
    {
        int status = (int)seen["status"];
        yield return new("undecided", Join(scope.Undecided), "");

        // A broken .htaccess file or a bad path ends the request before the sections are merged.
        if (scope.Outcome == RequestOutcome.Error || status is 400 or 500)
        {
            yield return new("status", $"{scope.Status}", $"{status}");
            yield break;
        }

        IEnumerable<string> marks = scope.All("Header")
            .Where(line => line.Arguments[2] == "X-Order")
            .Select(line => line.Arguments[3]);
        yield return new("order", Join(marks), (string)seen["order"]);

        if (scope.Outcome == RequestOutcome.Redirect || seen["location"] is not null || status == 410)
        {
            yield return new("status", $"{scope.Status}", $"{status}");
            yield return new("location", scope.Target, (string)seen["location"]);
        }
        else
        {
            yield return new("file", scope.FileName ?? $"proxy:{scope.Target}", (string)seen["file"]);
        }

        foreach (Fact fact in seen["perl"] is null ? [] : PerlFacts(seen, scope))
        {
            yield return fact;
        }
    }

    private static IEnumerable<Fact> PerlFacts(JsonNode seen, RequestScope scope)
    {
        ModPerlSettings settings = ModPerlSettings.Read(scope);
        string Variable(string key) => $"{key}={string.Join(',', settings.Variables.GetValueOrDefault(key) ?? [])}";
        yield return new("variables", $"{Variable("k")} {Variable("j")}", (string)seen["perl"]);

        int options = int.Parse((string)seen["options"], CultureInfo.InvariantCulture) & ~OptionsUnset;
        yield return new("options", $"{(int)scope.Options}", $"{options}");

        if (seen["fixups"] is not null)
        {
            IEnumerable<string> fixups = settings.Handlers(PerlPhase.Fixup).Select(found => found.Value.Split("::")[1]);
            yield return new("fixups", Join(fixups), (string)seen["fixups"]);
        }
    }

    private static string Join<T>(IEnumerable<T> items) => string.Join(", ", items);

    private sealed record Fact(string Name, string Ours, string Httpd);
}
