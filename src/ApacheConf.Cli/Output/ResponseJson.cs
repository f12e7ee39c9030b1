using System.Text.Json;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A simulated response in JSON.</summary>
internal static class ResponseJson
{
    /// <summary>A member that is the answer, or null where that is undecided.</summary>
    public static void WriteResponse(this Utf8JsonWriter json, string name, SimulatedResponse? response)
    {
        if (response?.Status is not { } status)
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

    /// <summary>The members <c>response</c>, <c>likely</c>, <c>undecided</c> and <c>assumed</c>.</summary>
    public static void WriteAnswer(this Utf8JsonWriter json, SimulatedResponse response, FlagHints hints)
    {
        json.WriteResponse("response", response);
        json.WriteResponse("likely", response.Likely);
        json.WriteDoubts("undecided", response.Undecided, hints);
        json.WriteDoubts("assumed", response.Assumed, hints);
    }

    public static void WriteDoubts(this Utf8JsonWriter json, string name, IEnumerable<Undecided> doubts, FlagHints hints) =>
        json.WriteObjects(name, doubts, doubt =>
        {
            json.WriteString("name", doubt.Source.Name);
            json.WriteDoubt(doubt, hints);
        });

    public static void WriteDoubt(this Utf8JsonWriter json, Undecided doubt, FlagHints hints)
    {
        json.WriteString("code", doubt.Code);
        json.WriteString("reason", hints.Reword(doubt.Reason));
        json.WriteString("assumption", doubt.Assumption);
        json.WritePlace(doubt.Source.Location);
    }
}
