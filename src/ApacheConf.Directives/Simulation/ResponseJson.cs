using System.Text.Json;
using ApacheConf.Printing;

namespace ApacheConf.Directives.Simulation;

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
        json.WriteForwarded(response.Forwarded);
        json.WriteEndObject();
    }

    public static void WriteHeaders(this Utf8JsonWriter json, IEnumerable<KeyValuePair<string, string>> headers, string name = "headers") =>
        json.WriteObjects(name, headers, header =>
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
    public static void WriteAnswer(this Utf8JsonWriter json, SimulatedResponse response)
    {
        json.WriteResponse("response", response);
        json.WriteResponse("likely", response.Likely);
        json.WriteDoubts("undecided", response.Undecided);
        json.WriteDoubts("assumed", response.Assumed);
    }

    /// <summary>All members of one answer or, with a chain, of its last answer and then the chain's.</summary>
    public static void WriteExchange(this Utf8JsonWriter json, SimulatedResponse response, RedirectChain? chain = null)
    {
        json.WriteAnswer(response);
        json.WriteTrace(response.Trace);
        if (chain is not null)
        {
            json.WriteBoolean("loop", chain.IsLoop);
            json.WriteObjects("chain", chain.Responses, link =>
            {
                json.WriteString("url", link.Request.Url);
                json.WriteString("method", link.Request.Method);
                json.WriteResponse("response", link);
                json.WriteResponse("likely", link.Likely);
                json.WriteTrace(link.Trace);
            });
        }

        json.WriteDiagnostics((chain?.Responses ?? [response]).SelectMany(link => link.Diagnostics).Distinct());
    }

    public static void WriteDoubts(this Utf8JsonWriter json, string name, IEnumerable<Undecided> doubts) =>
        json.WriteObjects(name, doubts, doubt =>
        {
            json.WriteString("name", doubt.Source.Name);
            json.WriteDoubt(doubt);
        });

    public static void WriteDoubt(this Utf8JsonWriter json, Undecided doubt)
    {
        json.WriteString("code", doubt.Code);
        json.WriteString("reason", doubt.Reason);
        json.WriteString("assumption", doubt.Assumption);
        json.WritePlace(doubt.Source.Location);
    }

    private static void WriteForwarded(this Utf8JsonWriter json, ForwardedRequest? forwarded)
    {
        if (forwarded is null)
        {
            json.WriteNull("forwarded");
            return;
        }

        json.WriteStartObject("forwarded");
        json.WriteHeaders(forwarded.Headers);
        json.WriteHeaders(forwarded.Variables, "variables");
        json.WriteStrings("unknown", forwarded.Unknown);
        json.WriteEndObject();
    }
}
