using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.SetEnvIf;

internal sealed class SetEnvIfSettings
{
    /// <summary>Tried as soon as the request is read.</summary>
    public RuleList<SetEnvIfRule> ServerRules { get; init; } = [];

    /// <summary>Tried when all sections are known, and so after the server's rewrite rules.</summary>
    public RuleList<SetEnvIfRule> SectionRules { get; init; } = [];

    public IEnumerable<SetEnvIfRule> Rules => ServerRules.Concat(SectionRules);

    public void Add(SetEnvIfRule rule)
    {
        rule.Section = this;
        (rule.IsPerDirectory ? SectionRules : ServerRules).Add(rule);
    }
}

/// <summary>mod_setenvif.</summary>
internal sealed class SetEnvIfModule : Module<SetEnvIfSettings>
{
    // Each change of attribute needs a new look-up, which pays only where several lines in a row test one attribute.
    private const int TriedBeforeSkipping = 8;

    private static readonly VersionChange FailedPattern = new(38, "may answer 500 where SetEnvIfExpr holds and its last pattern did not match");
    private static readonly VersionChange UnsetGroups = new(72, "takes $1 from memory that nothing has set, where SetEnvIfExpr matched no groups");

    private SetEnvIfModule()
        : base("setenvif")
    {
        Reads("SetEnvIf SetEnvIfNoCase BrowserMatch BrowserMatchNoCase", SetEnvIfRule.ParsePattern, (settings, rule) => settings.Add(rule));
        Reads("SetEnvIfExpr", SetEnvIfRule.ParseExpression, (settings, rule) => settings.Add(rule));
        On(Phase.Read, Hook.Middle, (request, settings) => Run(request, settings.ServerRules));
        On(Phase.Headers, Hook.Middle, (request, settings) => Run(request, settings.SectionRules));
    }

    public static SetEnvIfModule Instance { get; } = new();

    public override IEnumerable<IDirectiveValue> InForce(Scope scope) => In(scope.Settings).Rules;

    public override bool NotesVariablesIn(Line line) => true;

    protected override SetEnvIfSettings Merge(SetEnvIfSettings outer, SetEnvIfSettings inner) => new()
    {
        ServerRules = outer.ServerRules.Then(inner.ServerRules),
        SectionRules = outer.SectionRules.Then(inner.SectionRules),
    };

    private static int Run(Request request, RuleList<SetEnvIfRule> rules)
    {
        Doubts doubts = request.Exchange.Doubts;
        Table.Entry seen = default;
        SetEnvIfSettings? seenIn = null;
        Shortlist? shortlist = null;
        int readAt = 0;
        for (int i = 0; i < rules.Count; i++)
        {
            SetEnvIfRule rule = rules[i];
            int mark = doubts.Mark;

            // httpd reads an attribute once for a run of one section's lines, even where one of them sets it.
            if (rule.Attribute is not null && !(seenIn == rule.Section && seen.Name.Is(rule.Attribute)))
            {
                (seenIn, readAt, shortlist) = (rule.Section, i, null);
                ByteString? value = ValueOf(request, rule);
                seen = new Table.Entry(rule.Attribute, value, doubts.TakeSince(mark));
            }

            PcreMatch? groups = null;
            bool holds = rule.Condition is { } condition
                ? request.Holds(rule.Source, condition, varies: true, out groups) == true
                : (groups = request.Match(rule.Source, rule.Regex!, request.Environment.Read(seen) ?? "")) is not null;
            Assign(request, rule, holds, groups, doubts.TakeSince(mark));
            if (holds && rule.Condition is not null)
            {
                DoubtOldGroups(request, rule, groups);
            }

            if (i - readAt >= TriedBeforeSkipping && rules.IsLong && seenIn == rule.Section && seen.Doubt is null)
            {
                // The trace has no step for a miss. The work is counted as if each were tried.
                shortlist ??= ShortlistFor(request, rules, seen);
                int skipped = shortlist.Next(i + 1) - (i + 1);
                request.Exchange.Spend(rule.Source, seen.Value?.Length ?? 0, times: skipped);
                i += skipped;
            }
        }

        return Status.Declined;
    }

    // The attribute is read anew at a line about another one, and at a section's first line. The shortlist has both.
    private static Shortlist ShortlistFor(Request request, RuleList<SetEnvIfRule> rules, Table.Entry seen) =>
        rules.ShortlistFor(attribute => attribute.Is(seen.Name) ? request.SubjectIfIndexable(seen.Value ?? "") : null);

    private static void DoubtOldGroups(Request request, SetEnvIfRule rule, PcreMatch? groups)
    {
        if (groups is null)
        {
            request.DoubtBefore(FailedPattern, rule.Source);
        }
        else if (groups == RequestExpressions.NoGroups && rule.Assignments.Any(one => one.Value?.Contains('$') == true))
        {
            request.DoubtBefore(UnsetGroups, rule.Source);
        }
    }

    private static void Assign(Request request, SetEnvIfRule rule, bool holds, PcreMatch? groups, Undecided? doubt)
    {
        foreach ((string name, ByteString? template) in rule.Assignments)
        {
            if (holds && template is null)
            {
                request.Environment.Remove(name);
                request.Applied(rule.Source, "removes the variable {0}", name);
            }
            else if (holds)
            {
                ByteString value = rule.IsPlainText || groups is null ? template! : Backreferences.Substitute(template!, groups);
                request.Environment.Set(name, request.Exchange.Bounded(rule.Source, value), request.DoubtIn(rule.Source, value));
                request.Applied(rule.Source, "sets the variable {0}", name);
            }

            if (doubt is not null)
            {
                request.Environment.MarkUnknown(name, doubt);
            }
        }
    }

    private static ByteString? ValueOf(Request request, SetEnvIfRule rule)
    {
        if (rule.AttributePattern is { } pattern)
        {
            Table.Entry last = request.RequestHeaders.Entries
                .LastOrDefault(header => request.Match(rule.Source, pattern, header.Name) is not null);
            return request.RequestHeaders.Read(last);
        }

        string attribute = rule.Attribute!;
        return attribute.Lower() switch
        {
            "remote_addr" => request.Client.ToString(),
            "remote_host" => request.RemoteHost(rule.Source),
            "server_addr" => ServerVariables.LocalAddress(request, rule.Source),
            "request_uri" => request.Path,
            "request_method" => request.Method,
            "request_protocol" => "HTTP/1.1",
            _ => request.RequestHeaders[attribute] ?? request.Environment[attribute],
        };
    }
}
