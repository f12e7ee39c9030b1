using System.Text.Json;
using ApacheConf.Directives.Simulation;
using ApacheConf.Printing;

namespace ApacheConf.Directives.Testing;

/// <summary>A run of tests in JSON.</summary>
internal static class TestJson
{
    public static void WriteTests(this Utf8JsonWriter json, TestReport report)
    {
        json.WriteNumber("passed", report.Passed);
        json.WriteNumber("failed", report.Failed);
        json.WriteNumber("skipped", report.Skipped);
        json.WriteNumber("updated", report.Results.Count(result => result.IsUpdated));
        json.WriteObjects("results", report.Results, result => WriteResult(json, result));
        if (report.Untested is { } untested)
        {
            json.WriteObjects("untested", untested, line =>
            {
                json.WritePlace(line.Location);
                json.WriteString("name", line.Name);
            });
        }

        json.WriteDiagnostics(report.Diagnostics);
    }

    private static void WriteResult(Utf8JsonWriter json, TestResult result)
    {
        SimulatedResponse response = result.Response;
        json.WritePlace(result.Test.Location);
        json.WriteString("method", result.Request.Method);
        json.WriteString("url", result.Request.Url);
        json.WriteBoolean("passed", result.Passed);
        json.WriteBoolean("updated", result.IsUpdated);
        json.WriteObjects("failures", result.Failures, failure =>
        {
            json.WriteString("expected", failure.Expected);
            json.WriteString("actual", failure.Actual);
        });
        json.WriteAnswer(response);
        json.WriteTrace(result.Passed ? [] : result.DecidedBy);
    }
}
