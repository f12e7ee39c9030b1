using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>mod_rewrite. The server's rules run when the URL is translated, and those of sections in the fixups.</summary>
internal sealed class RewriteModule : Module<RewriteSettings>
{
    private RewriteModule()
        : base("rewrite")
    {
        Stores("RewriteEngine", (settings, line) => settings.Engine = new(line.IsOn, line.Directive));
        Reads("RewriteOptions", ParseOptions, (settings, options) => settings.Options = (settings.Options ?? 0) | options);
        Reads("RewriteBase", ParseBase, (settings, path) => settings.Base = path);
        Reads("RewriteMap", RewriteMap.Parse, (settings, map) => settings.Maps.Add(map));
        Reads("RewriteCond", RewriteCondition.Parse, (settings, condition) => settings.Add(condition));
        Reads("RewriteRule", RewriteRule.Parse, (settings, rule) => settings.Add(rule));

        Describes("RewriteRule", line => RewriteRule.Parse(line)?.Backend);

        On(Phase.Translate, Hook.First, ServerRewriting.Run);
        On(Phase.Fixups, Hook.First, DirectoryRewriting.Run);
        On(Phase.Fixups, Hook.Last, (request, _) => ForceTypeAndHandler(request));
        On(Phase.Handler, Hook.Middle, DirectoryRewriting.Redirect);
    }

    public static RewriteModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.Defines("RewriteMap", 0, NameKind.Map);
        hints.HasFlags("RewriteRule", RewriteWords.FlagsIndex, FlagMeanings.OfRules);
        hints.HasFlags("RewriteCond", RewriteWords.FlagsIndex, FlagMeanings.OfConditions);
        hints.OffersEach("RewriteOptions", Enum.GetNames<RewriteOptions>());
    }

    /// <summary>
    /// A server's own rules and maps, with those that it inherits. Null for a host that has no directive of
    /// the module anywhere in it: httpd makes no settings for it, and the module passes over that host.
    /// </summary>
    public RewriteSettings? OfServer(ServerRecord server)
    {
        RewriteSettings? merged = (RewriteSettings?)server.Settings.Of(this);
        return merged?.Section == server.Section ? merged : server.Cache.GetOrAdd(server, static plain => new InheritedSettings(OfServer(plain.Section, plain.Settings))).Settings;
    }

    public override IEnumerable<IDirectiveValue> InForce(Scope scope)
    {
        ScopeLayer? server = scope.Layers.LastOrDefault(layer => layer.IsServer);
        RewriteSettings? ofServer = server is null ? null : OfServer(server.Section, scope.SettingsOf(layer => layer.IsServer)!);

        // The server's rules run before a file is known, so only a <Location> can still switch them on or off.
        MergedSettings? early = scope.SettingsOf(layer => layer.IsServer || SectionKinds.Of(layer.Section) == DirectiveContexts.Location);
        IEnumerable<RewriteRule> first = ofServer is not null && In(early!).IsOn ? ofServer.Rules : [];
        IEnumerable<RewriteRule> later = In(scope.Settings) is { IsOn: true, Prefix: not null } ofSection ? ofSection.Rules : [];
        IEnumerable<RewriteRule> run = scope.Passage?.RuleLists.SelectMany(list => list).Cast<RewriteRule>() ?? [];
        return
        [
            .. Enumerable.Reverse(ofServer?.Maps ?? []).DistinctBy(map => map.Name).Reverse(),
            .. run.Concat(first).Concat(later).Distinct().SelectMany(rule => rule.Conditions.Append<IDirectiveValue>(rule)),
        ];
    }

    public override bool NotesVariablesIn(Line line) => !line.IsFaulty && (line.Is("RewriteRule") || line.Is("RewriteCond") || line.Is("RewriteMap"));

    protected override RewriteSettings Create(ScopeLayer layer) =>
        new() { Section = layer.Section, Prefix = layer.IsServer ? null : PrefixOf(layer) };

    protected override RewriteSettings Merge(RewriteSettings outer, RewriteSettings inner) => outer.With(inner);

    private static RewriteSettings? OfServer(Directive server, MergedSettings settings)
    {
        RewriteSettings merged = Instance.In(settings);
        if (merged.Section == server)
        {
            return merged;
        }

        // The server has no directive of the module outside its sections.
        bool isReached = server.Parent is null || server.FindDown([.. Instance.Readers.Select(reader => reader.Key)]).Any();
        return isReached ? merged.With(new RewriteSettings()) : null;
    }

    // httpd takes any section's argument for a folder, even a regular expression.
    private static ByteString PrefixOf(ScopeLayer layer)
    {
        Directive section = layer.Section;
        ByteString path = SectionKinds.Of(section) switch
        {
            _ when layer.IsHtaccess => layer.Folder ?? ConfigPath.Parent(section.Location.File),
            DirectiveContexts.If => "*If",
            DirectiveContexts.Directory when !SectionKinds.IsRegex(section) =>
                section.View.Owner.Paths.AbsoluteArgument(SectionKinds.PatternOf(section), null),
            _ => SectionKinds.PatternOf(section),
        };
        return ConfigPath.Join(path, "");
    }

    private static RewriteOptions ParseOptions(Line line)
    {
        RewriteOptions options = 0;
        for (int i = 0; i < line.Count; i++)
        {
            if (!line[i].BeginsInAnyCase("MaxRedirects="))
            {
                line.NeedsRelease(RewriteChanges.ReleaseOf(line[i].Lower()), line[i], i);
                options |= line.Keyword<RewriteOptions>(i);
            }
        }

        return options;
    }

    private static ByteString? ParseBase(Line line)
    {
        if (!line[0].StartsWith('/'))
        {
            line.Refuse("the URL path must start with /", 0);
            return null;
        }

        return line.Bytes(0);
    }

    private static int ForceTypeAndHandler(Request request)
    {
        if (request.Notes[RuleRun.ForcedTypeNote] is { } type)
        {
            request.ContentType = type.ToString();
        }

        request.Handler = (request.Notes[RuleRun.ForcedHandlerNote] ?? request.Handler)?.ToString();
        return Status.Handled;
    }

    private sealed record InheritedSettings(RewriteSettings? Settings);
}
