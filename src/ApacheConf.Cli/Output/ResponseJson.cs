using System.Text.Json;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A simulated response in JSON.</summary>
internal static class ResponseJson
{
    /// <summary>A member that is the answer, or null where that is undecided.</summary>
    public static void WriteResponse(this Utf8JsonWriter json, string name, SimulatedResponse response)
    {
        if (response.Status is not { } status)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.WriteNumber("status", status);
        json.WriteString("location", response.Location);
        json.WriteString("filename", response.FileName);
        json.WriteString("contentType", response.ContentType);
        json.WriteString("handler", response.Handler);
        json.WriteString("pathInfo", response.PathInfo);
        json.WriteString("query", response.Query);
        json.WriteString("proxy", response.Proxy);
        json.WriteHeaders(response.Headers);
        json.WriteEndObject();
    }

    public static void WriteHeaders(this Utf8JsonWriter json, IEnumerable<KeyValuePair<string, string>> headers) =>
        json.WriteObjects("headers", headers, header =>
        {
            json.WriteString("name", header.Key);
            json.WriteString("value", header.Value);
        });

    public static void WriteTrace(this Utf8JsonWriter json, IEnumerable<TraceStep> trace) => json.WriteObjects("trace", trace, step =>
    {
        json.WriteNumber("round", step.Round);
        json.WriteNumber("depth", step.Depth);
        json.WriteString("phase", step.Phase);
        json.WriteString("kind", JsonNamingPolicy.CamelCase.ConvertName(step.Kind.ToString()));
        json.WriteString("file", step.Source?.Location.File);
        json.WriteNumber("line", step.Source?.Location.Line);
        json.WriteString("text", step.Text);
    });

    public static void WriteUndecided(this Utf8JsonWriter json, IEnumerable<Undecided> doubts) => json.WriteObjects("undecided", doubts, doubt =>
    {
        json.WriteString("name", doubt.Source.Name);
        json.WriteString("code", doubt.Code);
        json.WriteString("reason", doubt.Reason);
        json.WritePlace(doubt.Source.Location);
    });
}
