using System.Text.Json.Nodes;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Tests;

/// <summary>A program gets the same JSON from the library as a script gets from the command.</summary>
public class LibraryJsonTests
{
    private static readonly string Server = Fixture("testing/httpd.conf");

    [Test]
    public void A_host() => AssertSame(ApacheConfig.Load(Server).MainServer().ToJson(), Json("vhosts", Server)["mainServer"]);

    [Test]
    public void An_answer() =>
        AssertSame(ApacheConfig.Load(Server).Simulate(new SimulatedRequest("/old.html")).ToJson(), Json("request", Server, "/old.html"));

    [Test]
    public void A_chain() =>
        AssertSame(ApacheConfig.Load(Server).CreateSimulator().Follow(new SimulatedRequest("/old.html")).ToJson(), Json("request", Server, "/old.html", "-L"));

    [Test]
    public void A_comparison() => AssertSame(ApacheConfig.Load(Server).Compare(ApacheConfig.Load(Server)).ToJson(), Json("diff", Server, Server));

    [Test]
    public void Findings_but_for_the_arguments_that_repeat_their_requests()
    {
        string file = Fixture("lint/httpd.conf");
        ApacheConfig config = ApacheConfig.Load(file);
        JsonNode printed = Json("lint", file);

        printed["diagnostics"][0]["request"].AsObject().Remove("arguments").Should().BeTrue();
        AssertSame(JsonNode.Parse(new DiagnosticReport(config, config.Lint()).ToJson())["diagnostics"].ToJsonString(), printed["diagnostics"]);
    }

    private static JsonNode Json(params string[] words) => JsonNode.Parse(Command.Run("", [.. words, "--json"]).Out);

    private static void AssertSame(string library, JsonNode printed) => JsonNode.Parse(library).ToJsonString().Should().Be(printed.ToJsonString());
}
