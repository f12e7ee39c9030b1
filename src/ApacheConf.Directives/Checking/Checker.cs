using ApacheConf.Catalog;
using ApacheConf.Directives.Scopes;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>Gives <c>httpd -t</c>'s verdict. A false error is the worst fault here, so what is in doubt is a warning or nothing.</summary>
internal sealed class Checker
{
    public static readonly CustomDirective[] ReaderDirectives = [.. Post200Directives.All, .. TranslationDirectives.All];

    private readonly LoadedConfig _config;
    private readonly Walker _walker;
    private readonly Dictionary<(string Name, bool IsSection), Problem> _unknown = [];
    private readonly Dictionary<DirectiveDefinition, bool> _provided = [];
    private readonly BlindSpots _blindSpots;

    private Checker(LoadedConfig config, LoadedConfig server, IEnumerable<CustomDirective> custom)
    {
        _config = config;
        _walker = new Walker(config, [.. ReaderDirectives, .. custom]) { Judge = Judge };
        _blindSpots = BlindSpots.Of(server);
    }

    public static IReadOnlyList<Diagnostic> Check(LoadedConfig config, CheckOptions options)
    {
        DiagnosticList found = new Checker(config, config, options.CustomDirectives).Run(Place.Top(config, options));
        IEnumerable<Diagnostic> more = [.. options.CheckFiles ? DiskRules.Check(config) : [], .. config.IsHtaccess ? [] : Warnings.Of(config)];
        foreach (Diagnostic diagnostic in more)
        {
            found.Add(diagnostic);
        }

        return found.Items;
    }

    /// <summary>Checks an .htaccess file as <paramref name="server"/> would for a request.</summary>
    public static DiagnosticList CheckHtaccess(LoadedConfig file, LoadedConfig server, OverrideRules rules) =>
        new Checker(file, server, []).Run(Place.Top(file.Effective[0], rules));

    private DiagnosticList Run(Place top)
    {
        // The load reads these as they were meant. httpd does not.
        foreach (Diagnostic diagnostic in _config.Diagnostics.Items)
        {
            _walker.Result.List.AddAlways(diagnostic.Code is Problems.UnreadableFormCode or Problems.NeedsPerlCode ? diagnostic.As(DiagnosticSeverity.Error) : diagnostic);
        }

        if (top.Rules is { Classes: OverrideClasses.None })
        {
            // A condition needs some class, even where what it holds is listed.
            foreach (Directive condition in _config.Written[0].Children.Where(node => node.IsSection && node.Row.Has(Tree.NodeFlags.Consumed)))
            {
                _walker.Report(condition, Findings.NotOverridable($"<{condition.Name}>", "with any class"));
            }
        }

        return _walker.WalkAll(top).List;
    }

    private Walker.Step? Judge(Directive directive, CustomDirective? custom, Place place)
    {
        if (_config.State.Modules.AssumesAll && IsForUnknownModule(directive))
        {
            return new Walker.Step(null, EntersSection: false);
        }

        DirectiveDefinition? definition = custom?.Definition ?? directive.Definition;
        Problem? problem = definition switch
        {
            null when place.IsOpaque && place.Section.Definition is null => null,
            null => Unknown(directive),
            { RemovedIn: { } version } => _config.Options.ServerVersion >= version ? Findings.Removed(definition) : null,
            _ when !IsProvided(definition) => Findings.NotLoaded(definition.ToString(), ModuleNames.Shorten(definition.Modules[0])),
            _ => null,
        };

        // The catalog has 2.4's facts, which are no proof against an older server.
        bool older = _config.Options.IsBefore24 && custom is null;
        if (problem is { } found)
        {
            bool inDoubt = ((older || _blindSpots.LacksFiles) && found.Code != Findings.RemovedCode) || ValueRules.HasVariable(directive.Name);
            if (!(older && found.Code == Findings.NotLoadedCode))
            {
                _walker.Report(directive, inDoubt ? found with { Severity = DiagnosticSeverity.Warning } : found);
            }

            return new Walker.Step(null, EntersSection: definition is not null && custom is null);
        }

        if (definition is null || older || directive.Is("Error"))
        {
            return null;
        }

        if (directive.Arguments.Count > 0 && Warnings.RemarkIn(directive, definition) is >= 0 and int remark && UseRules.Check(directive, definition, place) is null)
        {
            _walker.Report(directive, Findings.TrailingRemark(), remark);
        }

        return custom is null ? new Walker.Step(definition, ValueRules.For(definition)) : new Walker.Step(definition, custom.Handler, custom.Data);
    }

    // Such as <IfModule LiteSpeed>, which is true only because every module is assumed, and whose directives are another server's.
    private static bool IsForUnknownModule(Directive directive) => directive.Source.Ancestors().Any(outer =>
        outer.Is("IfModule") && outer.Arguments is [not ['!', ..] and var module, ..] && !ModuleNames.IsKnown(ModuleNames.Shorten(module)));

    private bool IsProvided(DirectiveDefinition definition)
    {
        if (!_provided.TryGetValue(definition, out bool provided))
        {
            provided = _provided[definition] = _config.State.Modules.Provides(definition);
        }

        return provided;
    }

    private Problem Unknown(Directive directive)
    {
        if (!_unknown.TryGetValue((directive.Name, directive.IsSection), out Problem problem))
        {
            IEnumerable<DirectiveDefinition> known = _config.Options.Catalog.Concat(_walker.Definitions).Where(definition => definition.RemovedIn is null);

            // A line that lost its backslash may start with password=….
            string name = directive.IsSection ? $"<{directive.Name}>"
                : Secrets.MayBeIn(directive.Name) && directive.Name.AsSpan().IndexOfAny('=', ':') is >= 0 and int end ? directive.Name[..(end + 1)] + "***"
                : directive.Name;
            string? nearest = _walker.Result.List.Drops(DiagnosticSeverity.Warning) ? null : Spelling.Nearest(name, known.Select(definition => definition.ToString()));
            problem = _unknown[(directive.Name, directive.IsSection)] = _blindSpots.MayHaveOtherDirectives && !IsSurelyWrong(directive.Name, nearest)
                ? Findings.MaybeFromOtherModule(name, nearest)
                : Findings.Unknown(name, nearest);
        }

        return problem;
    }

    // With every module assumed, a near miss is a typing mistake, and no module has a name with odd characters in it.
    private bool IsSurelyWrong(string name, string? nearest) =>
        _config.State.Modules.AssumesAll && (nearest is not null || name.Any(c => !char.IsAsciiLetterOrDigit(c) && c is not ('_' or '-' or '.' or ':')));
}
