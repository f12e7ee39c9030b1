using System.Text.Json;

namespace ApacheConf.Directives.Tests;

public class SimulatedResponseTests
{
    [Test]
    public void A_header_is_found_in_any_case()
    {
        SimulatedResponse response = Parse("Redirect /a /b\nHeader always add X-A 1\nHeader always add x-a 2").Simulate(new SimulatedRequest("/a"));

        (response.IsDecided, response.GetHeader("X-a"), response.GetHeader("location"), response.GetHeader("X-B"))
            .Should().Be((true, "1, 2", "http://localhost/b", null));
    }

    [Test]
    public void An_undecided_answer_has_no_header()
    {
        SimulatedResponse response = Parse("Redirect /a ${TARGET}\nHeader always set X-A 1").Simulate(new SimulatedRequest("/a"));

        (response.IsDecided, response.GetHeader("X-A")).Should().Be((false, null));
    }

    [Test]
    public void The_serializer_writes_results_and_values()
    {
        ApacheConfig config = Parse("Redirect /a /b\nHeader set X-A 1");
        SimulatedResponse response = config.Simulate(new SimulatedRequest("/a"));
        object[] results = [response, config.MainServer(), config.Compare(Parse("")), config.Effective.FindDown<HeaderRule>().Single()];

        JsonElement written = JsonSerializer.SerializeToElement(results);

        JsonElement.DeepEquals(written[0], JsonDocument.Parse(response.ToJson()).RootElement).Should().BeTrue();
        written[1].GetProperty("redirects")[0].GetProperty("status").GetInt32().Should().Be(302);
        written[2].GetProperty("changes").GetArrayLength().Should().Be(2);
        written[3].GetProperty("Source").GetProperty("line").GetInt32().Should().Be(2);
    }
}
