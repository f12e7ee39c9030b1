using System.Text.Json;
using ApacheConf.Directives.Simulation;
using ApacheConf.Printing;

namespace ApacheConf.Directives.Comparing;

/// <summary>A comparison in JSON.</summary>
internal static class ComparisonJson
{
    public static void WriteComparison(this Utf8JsonWriter json, ConfigComparison comparison)
    {
        Dictionary<DirectiveChange, int> indexes =
            comparison.Changes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        json.WriteObjects("changes", comparison.Changes, json.WriteChange);
        json.WriteObjects("requests", comparison.Requests, difference => json.WriteDifference(difference, indexes));
        json.WriteNumber("tried", comparison.Tried);
        json.WriteObjects("unreached", comparison.Changes.Where(change => !change.IsReached), change =>
        {
            Directive line = change.New ?? change.Old!;
            json.WriteNumber("change", indexes[change]);
            json.WriteString("name", line.Name);
            json.WritePlace(line.Location);
        });
        json.WriteObjects("undecided", comparison.Undecided, difference =>
        {
            json.WriteDoubt(difference.Undecided[0]);
            json.WriteDifference(difference, indexes);
        });
        json.WriteDoubts("assumed", comparison.Assumed);
        json.WriteDiagnostics(comparison.Diagnostics);
    }

    private static void WriteChange(this Utf8JsonWriter json, DirectiveChange change)
    {
        json.WriteString("kind", change.Kind.ToString().ToLowerInvariant());
        json.WriteString("host", change.Host?.ServerName);
        json.WriteStrings("sections", change.Sections.Select(HeaderOf));
        json.WriteString("htaccess", change.HtaccessFile);
        json.WriteDirective("old", change.Old);
        json.WriteDirective("new", change.New);
    }

    private static string HeaderOf(Directive section) => string.Join(' ', [section.Name, .. section.Arguments]);

    private static void WriteDirective(this Utf8JsonWriter json, string name, Directive? directive)
    {
        json.WritePropertyName(name);
        if (directive is null)
        {
            json.WriteNullValue();
        }
        else
        {
            directive.WriteJson(json);
        }
    }

    private static void WriteDifference(
        this Utf8JsonWriter json, RequestDifference difference, Dictionary<DirectiveChange, int> indexes)
    {
        SimulatedRequest request = difference.Request;
        json.WriteString("url", request.Url);
        json.WriteString("method", request.Method);
        json.WriteHeaders(request.Headers);
        json.WriteString("client", request.Client?.ToString());
        json.WriteString("localAddress", request.LocalAddress?.ToString());
        json.WriteString("user", request.User);
        json.WriteReply(request.Reply);
        json.WriteResponse("old", difference.Old);
        json.WriteResponse("new", difference.New);
        json.WriteDoubts("assumed", difference.New.Assumed.UnionBy(difference.Old.Assumed, doubt => doubt.Assumption));
        json.WritePlace("oldDecidedBy", difference.OldDecidedBy);
        json.WritePlace("newDecidedBy", difference.NewDecidedBy);
        json.WriteList("causes", difference.Causes, cause => json.WriteNumberValue(indexes[cause]));
        json.WriteStrings("versionNotes", difference.VersionNotes);
        json.WriteNumber("count", difference.Count);
    }

    private static void WriteReply(this Utf8JsonWriter json, SimulatedReply? reply)
    {
        if (reply is null)
        {
            json.WriteNull("reply");
            return;
        }

        json.WriteStartObject("reply");
        json.WriteNumber("status", reply.Status);
        json.WriteHeaders(reply.Headers);
        json.WriteEndObject();
    }
}
