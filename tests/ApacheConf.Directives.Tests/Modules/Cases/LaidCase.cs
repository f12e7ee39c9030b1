using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

/// <summary>A case's files in a temporary folder, inside the server of the recorded sites.</summary>
internal sealed class LaidCase : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Simulator _simulator;

    public LaidCase(ModuleCase laid)
    {
        SimulationConformanceTests.Lay(laid.ToSite(), _folder);
        _simulator = SimulationConformanceTests.Load(_folder).CreateSimulator();
    }

    public SimulatedResponse Simulate(CaseRequest request) =>
        _simulator.Simulate(SimulationConformanceTests.RequestOf(request.ToJson()));

    /// <summary>How a response differs from what the case has for its request; null where it does not.</summary>
    public string Difference(CaseRequest request, SimulatedResponse response)
    {
        string[] doubts = [.. response.Undecided.Select(doubt => $"{doubt.Code}: {doubt.Source?.Name}")];
        if (!doubts.Order().SequenceEqual(request.Undecided.Order()))
        {
            string reasons = string.Join(' ', response.Undecided.Select(doubt => doubt.Reason));
            string wanted = string.Join(", ", request.Undecided);
            return $"the doubts are [{string.Join(", ", doubts)}], not [{wanted}]. {reasons}";
        }

        if (doubts.Length > 0)
        {
            return null;
        }

        if (request.ToJson()["httpd"] is not { } recorded)
        {
            return "httpd has not been asked";
        }

        JsonNode httpd = JsonNode.Parse(recorded.ToJsonString().Replace("/srv/", _folder.Path + "/"));
        ObservedAnswer ours = ObservedAnswer.Of(response);
        Dictionary<string, string> got = request.Got();
        IEnumerable<string> inWhatIsGot =
            from name in got.Keys.Union(request.ShowsAll ? ours.NamesGot() : [])
            let wanted = got.GetValueOrDefault(name)?.Replace("/srv/", _folder.Path + "/")
            where ours.Got(name) != wanted
            select $"the back end gets {name} as '{ours.Got(name)}', and from httpd as '{wanted}'";
        return ours.DifferenceFrom(new ObservedAnswer(httpd.AsObject())) ?? inWhatIsGot.FirstOrDefault();
    }

    public void Dispose() => _folder.Dispose();
}
