using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.Directives;
using ApacheConf.LanguageServer.Documents;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>The quick fixes for some lines. The editor makes their edits, in its own buffers.</summary>
internal static class CodeActions
{
    public const string Kind = "quickfix";

    // The protocol's number for a request that the user has not asked for.
    private const string Automatic = "2";

    public static JsonArray Of(Request request)
    {
        JsonElement? context = request.Parameters.Optional("context");
        if (context?.Optional("only") is not null && !context.Value.Array("only").Any(kind => kind.AsText() == Kind))
        {
            return [];
        }

        Analysis analysis = request.Analysis;
        JsonElement range = request.Parameters.Object("range");
        (int line, int endLine) = (range.Position("start").Line, range.Position("end").Line);

        // An editor asks at each move of the cursor. Only where it shows a diagnostic is that worth a run of lint.
        bool showsSome = context?.Optional("diagnostics") is { ValueKind: JsonValueKind.Array } shown && shown.GetArrayLength() > 0;
        IEnumerable<Diagnostic> findings = showsSome ? analysis.Lint.Get(request.Cancellation) : analysis.Lint.IfMade ?? [];
        IEnumerable<JsonObject> fixes =
            from found in analysis.Check.Get(request.Cancellation).Concat(findings.Where(finding => finding.Rule is not null))
            where found.Location.Line >= line && found.Location.Line <= endLine && analysis.UrisOf(found.Location).Contains(analysis.Text.Uri)
            from fix in request.Document.FindFixes(found)
            group (fix, found) by (fix.Title, fix.Edits[0].Range) into alike
            select ToJson(analysis, alike.First().fix, alike.First().found);
        QuickFix? upgrade = Upgrade(request, line, endLine, isUnasked: context?.Optional("triggerKind")?.ToString() == Automatic);
        return fixes.Concat(upgrade is null ? [] : [ToJson(analysis, upgrade, null)]).ToJson();
    }

    // The proof of an upgrade takes seconds on a large server. A mere move of the cursor must not cost that.
    private static QuickFix? Upgrade(Request request, int line, int endLine, bool isUnasked)
    {
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(request.Cancellation);
        limit.CancelAfter(isUnasked ? TimeSpan.FromSeconds(1) : Timeout.InfiniteTimeSpan);
        try
        {
            return request.Document.FindUpgrade(line, endLine, limit.Token);
        }
        catch (OperationCanceledException) when (!request.Cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private static JsonObject ToJson(Analysis analysis, QuickFix fix, Diagnostic? found)
    {
        JsonObject changes = [];
        foreach (IGrouping<string, TextEdit> ofFile in fix.Edits.GroupBy(edit => analysis.UriOf(edit.Range)))
        {
            changes[ofFile.Key] = ofFile.Select(edit => edit.ToJson()).ToJson();
        }

        IEnumerable<Squiggle> mended = found is null ? [] : Squiggle.Of(found, analysis.UrisOf, analysis.Text.Uri).Take(1);
        return new JsonObject
        {
            ["title"] = fix.Title,
            ["kind"] = Kind,
            ["diagnostics"] = mended.Select(one => one.ToJson()).ToJson(),
            ["edit"] = new JsonObject { ["changes"] = changes },
        };
    }
}
