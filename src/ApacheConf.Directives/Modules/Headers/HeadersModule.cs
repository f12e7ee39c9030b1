using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Headers;

internal sealed class HeadersSettings
{
    public List<HeaderRule> Rules { get; init; } = [];
}

/// <summary>mod_headers. An answer has two tables of headers, and httpd's own error pages keep only that of <c>always</c>.</summary>
internal sealed class HeadersModule : Module<HeadersSettings>
{
    private HeadersModule()
        : base("headers")
    {
        Reads("Header RequestHeader", ParseSound, (settings, rule) => settings.Rules.Add(rule));
        RunsIn(Phase.Read, Hook.First, HeaderTable.Request, HeaderTable.Always, HeaderTable.OnSuccess);
        RunsIn(Phase.Fixups, Hook.Last, HeaderTable.Request);
        RunsIn(Phase.Output, Hook.Last, HeaderTable.Always, HeaderTable.OnSuccess);
        RunsIn(Phase.ErrorOutput, Hook.Last, HeaderTable.Always);
    }

    public static HeadersModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.OffersAt("Header", 0, "always", "onsuccess");
    }

    // An early rule runs before any section is known, and so never where it stands in one.
    public override IEnumerable<IDirectiveValue> InForce(Scope scope) => In(scope.Settings).Rules
        .Where(rule => !rule.IsEarly || ScopeLayer.Of(TypedValues.SectionAround(rule.Source)).IsServer);

    public override bool NotesVariablesIn(Line line) => !line.IsFaulty;

    protected override HeadersSettings Merge(HeadersSettings outer, HeadersSettings inner) =>
        new() { Rules = Lists.Join(outer.Rules, inner.Rules) };

    private static HeaderRule? ParseSound(Line line)
    {
        HeaderRule? rule = HeaderRule.Parse(line);
        return line.IsFaulty ? null : rule;
    }

    private static void Apply(Request request, HeaderRule rule)
    {
        Table headers = rule.Table switch
        {
            HeaderTable.Request => request.RequestHeaders,
            HeaderTable.Always => request.AlwaysHeaders,
            _ => request.ResponseHeaders,
        };
        int mark = request.Exchange.Doubts.Mark;
        if (rule.Condition?.Holds(request, rule.Source) == false)
        {
            request.Tried(rule.Source, false, "its condition is false");
        }
        else
        {
            HeaderEdits.Apply(request, rule, headers);
            request.Applied(rule.Source, "acts on the header {0}", rule.Name);
        }

        // A doubt about one header counts only if something reads that header.
        if (rule.Action is not (HeaderAction.Echo or HeaderAction.Note) && request.Exchange.Doubts.TakeSince(mark) is { } doubt)
        {
            headers.MarkUnknown(rule.Name, doubt);
        }
    }

    private void RunsIn(Phase phase, int order, params HeaderTable[] tables) => On(phase, order, (request, settings) =>
    {
        foreach (HeaderTable table in tables)
        {
            foreach (HeaderRule rule in settings.Rules)
            {
                if (rule.Table == table && rule.IsEarly == (phase == Phase.Read))
                {
                    Apply(request, rule);
                }
            }
        }

        return Status.Declined;
    });
}
