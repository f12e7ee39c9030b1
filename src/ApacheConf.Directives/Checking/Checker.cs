using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>
/// Gives <c>httpd -t</c>'s verdict. A false error is the worst fault here, so what is in doubt is a warning or nothing.
/// </summary>
internal sealed class Checker
{
    public static readonly CustomDirective[] ReaderDirectives =
        [.. Post200Directives.All, .. TranslationDirectives.All];

    // What is wrong with a line wherever its file is included, and whichever modules the main file loads.
    private static readonly string[] WrongAnywhere =
    [
        DiagnosticCodes.UnknownDirective, DiagnosticCodes.RemovedDirective, DiagnosticCodes.WrongArgumentCount, DiagnosticCodes.BadValue, DiagnosticCodes.BadRegex,
        DiagnosticCodes.Template,
    ];

    private readonly LoadedConfig _config;
    private readonly Walker _walker;
    private readonly UnknownNames _unknown;
    private readonly Dictionary<DirectiveDefinition, Support> _support = [];
    private readonly ServerFacts _server;

    private Checker(LoadedConfig config, ServerFacts server, IEnumerable<CustomDirective> custom, CancellationToken cancellation = default)
    {
        (_config, _server) = (config, server);
        _walker = new Walker(config, [.. ReaderDirectives, .. custom])
        {
            Judge = Judge,
            Cancellation = cancellation,
            Server = config.IsHtaccess ? ServerFacts.Of(config) : server,
        };
        _unknown = new UnknownNames(server, config.Options.Catalog.Concat(_walker.Definitions));
    }

    // An .htaccess file has the modules of its own load.
    private ModuleSet Modules => _config.IsHtaccess ? _config.State.Modules : _server.Modules;

    public static IReadOnlyList<Diagnostic> Check(LoadedConfig config, CheckOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        DiagnosticList found = CheckLines(config, ServerFacts.Of(config), options, cancellation);
        IEnumerable<Diagnostic> more =
        [
            .. options.CheckFiles ? new DiskRules(config).Check(cancellation) : [],
            .. config.IsHtaccess ? [] : Warnings.Of(config),
            .. config.IsHtaccess || (found.HasErrors && !options.LooksPastErrors) ? [] : RunningFaults.Of(ServerFacts.Of(config)),
        ];
        foreach (Diagnostic diagnostic in more)
        {
            found.Add(diagnostic);
        }

        Templates.ReplaceFindings(config, found);
        if (!found.HasErrors && Templates.MarksIn(config).FirstOrDefault() is { } mark)
        {
            found.Add(mark.Diagnose(Problems.Template(otherFiles: 0) with { Severity = DiagnosticSeverity.Warning }));
        }

        if (OldServers.SignIn(config, found.Items) is { } sign)
        {
            found.Add(sign.Diagnose(Findings.LooksLike22()));
        }

        return found.Items;
    }

    /// <summary>
    /// The errors, besides those of the load, with which httpd would not start. Of a file that is only a part of a
    /// server, those count that no main file could mend.
    /// </summary>
    public static IReadOnlyList<Diagnostic> FindStartErrors(LoadedConfig config)
    {
        bool isPart = ServerFacts.Of(config).IsPartial;
        ServerFacts server = isPart ? ServerFacts.WithAllModules(config) : ServerFacts.Of(config);
        DiagnosticList all = CheckLines(config, server, new CheckOptions(), CancellationToken.None);
        Templates.ReplaceFindings(config, all);
        ServerFacts.Of(config).NewerThanServer = all.Items.FirstOrDefault(found => found.Code == DiagnosticCodes.NewerThanServer);
        return
        [
            .. all.Items
                .ExceptBy(config.Diagnostics.Items.Select(found => found.ToString()), found => found.ToString())
                .Where(found => found.IsError && (!isPart || WrongAnywhere.Contains(found.Code))),
            .. all.HasErrors ? [] : RunningFaults.AtStart(ServerFacts.Of(config)).Select(found => found.As(DiagnosticSeverity.Error)),
        ];
    }

    /// <summary>Whether a host has a line that bears on the lines of other hosts, as the name of a <c>WSGIDaemonProcess</c> does.</summary>
    public static bool BearsOnOtherHosts(Directive host)
    {
        LoadedConfig config = host.View.Owner;
        Walker walker = new Checker(config, ServerFacts.Of(config), [])._walker;
        return walker.WalkAll(Place.Top(config, new CheckOptions()).Inside(host)).HasStateOfMainServer;
    }

    /// <summary>Checks an .htaccess file as <paramref name="server"/> would for a request.</summary>
    public static DiagnosticList CheckHtaccess(LoadedConfig file, LoadedConfig server, OverrideRules rules) =>
        new Checker(file, ServerFacts.Of(server), []).Run(Place.Top(file.Effective[0], rules));

    private static DiagnosticList CheckLines(LoadedConfig config, ServerFacts server, CheckOptions options, CancellationToken cancellation)
    {
        Checker checker = new(config, server, options.CustomDirectives, cancellation);
        Place top = Place.Top(config, options);
        if (options.OnlyHost is { } row)
        {
            checker._walker.Settled = [.. top.Section.Lookup("VirtualHost").Where(host => host.Index != row)];
        }
        else if (options.CustomDirectives.Count == 0 && !config.IsHtaccess)
        {
            // A program's handlers must be called in order, and on its own thread.
            checker._walker.Settled = ParallelPrecheck.HostsWithoutProblems(top, () => new Checker(config, server, [], cancellation)._walker, cancellation);
        }

        return checker.Run(top);
    }

    private DiagnosticList Run(Place top)
    {
        foreach (Diagnostic diagnostic in _config.Diagnostics.Items)
        {
            // The load reads these as they were meant. httpd does not.
            bool stopsHttpd = diagnostic.Code is DiagnosticCodes.UnreadableEncoding or DiagnosticCodes.PerlNotLoaded;
            _walker.Result.List.AddAlways(stopsHttpd ? diagnostic.As(DiagnosticSeverity.Error) : diagnostic);
        }

        // httpd loads its modules before it applies any other line.
        foreach (Diagnostic diagnostic in _config.IsHtaccess ? [] : LoadingRules.Check(_server))
        {
            _walker.Result.List.Add(diagnostic);
        }

        if (top.Rules is { Classes: OverrideClasses.None })
        {
            // A condition needs some class, even where what it holds is listed.
            IEnumerable<Directive> sections = _config.Written[0].Children.Where(node => node.IsSection);
            foreach (Directive condition in sections.Where(node => node.Row.Has(Tree.NodeFlags.Consumed)))
            {
                _walker.Result.Report(condition, Findings.NotOverridable($"<{condition.Name}>", "with any class"));
            }
        }

        return _walker.WalkAll(top).List;
    }

    private Walker.Step? Judge(Directive directive, CustomDirective? custom, Place place)
    {
        if (_config.State.Modules.AssumesAll && ServerFacts.IsForUnknownModule(directive))
        {
            return new Walker.Step(null, EntersSection: false);
        }

        DirectiveDefinition? definition = custom?.Definition ?? directive.Definition;

        // The catalog has 2.4's facts, which are no proof against an older server.
        bool isOlder = _config.Options.IsBefore24 && custom is null;
        if (NameProblem(directive, definition, place) is { } problem)
        {
            ReportName(directive, definition, problem, isOlder);
            return new Walker.Step(null, EntersSection: definition is not null && custom is null);
        }

        if (definition is null || isOlder || directive.Is("Error"))
        {
            return null;
        }

        if (custom is null && FirstReleases.Missing(definition, _server.Config.Options.ServerVersion) is { } release && IsBuiltIn(definition))
        {
            Version version = _server.Config.Options.ServerVersion;
            _walker.Result.Report(
                directive,
                Findings.NewerThanServer(definition.ToString(), release, version, place.Rules is not null),
                Tree.NodePlaces.AtName);
        }

        int remark = Warnings.RemarkIn(directive, definition);
        if (remark >= 0 && UseRules.Check(directive, definition, place) is null)
        {
            _walker.Result.Report(directive, Findings.TrailingRemark(), remark);
        }

        return custom is null
            ? new Walker.Step(definition) { Parse = SupportOf(definition).Parse }
            : new Walker.Step(definition, custom.Handler, custom.Data);
    }

    /// <summary>Why this server does not have the directive; null where it does.</summary>
    private Problem? NameProblem(Directive directive, DirectiveDefinition? definition, Place place)
    {
        if (definition is null)
        {
            bool isJudged = directive.Name != "" && !(place.IsOpaque && place.Section.Definition is null);
            bool wantsAdvice = !_walker.Result.List.Drops(DiagnosticSeverity.Warning);
            return isJudged ? _unknown.ProblemOf(directive, wantsAdvice) : null;
        }

        if (definition.RemovedIn is { } version)
        {
            return _config.Options.ServerVersion >= version ? Findings.Removed(definition) : null;
        }

        return SupportOf(definition).IsProvided
            ? null
            : Findings.NotLoaded(definition.ToString(), ModuleNames.Shorten(definition.Modules[0]));
    }

    private void ReportName(Directive directive, DirectiveDefinition? definition, Problem problem, bool isOlder)
    {
        bool lacksModule = problem.Code == DiagnosticCodes.ModuleNotLoaded;
        if (isOlder && lacksModule)
        {
            return;
        }

        bool isInDoubt = ((isOlder || _server.MayLackModules) && problem.Code != DiagnosticCodes.RemovedDirective)
            || UnknownVariables.AreIn(directive.Name)
            || (lacksModule && MayBeAnothersToo(definition!));
        problem = isInDoubt ? problem with { Severity = DiagnosticSeverity.Warning } : problem;
        _walker.Result.Report(directive, problem, Tree.NodePlaces.AtName);
    }

    private static bool IsBuiltIn(DirectiveDefinition definition) =>
        definition == DirectiveCatalog.Default.Find(definition.Name, definition.IsSection);

    // Modules from elsewhere have forks and stand-ins: mod_lsapi, for one, takes php_value.
    private bool MayBeAnothersToo(DirectiveDefinition definition) =>
        IsBuiltIn(definition)
        && !definition.Modules.Any(ModuleNames.IsKnown)
        && _server.Modules.HasUnknown;

    private Support SupportOf(DirectiveDefinition definition)
    {
        if (!_support.TryGetValue(definition, out Support? support))
        {
            // A program's own definition of a name may have another arity than the module's reader counts on.
            Action<Line>? parse = IsBuiltIn(definition) ? ModuleTable.CheckOf(definition) : null;
            support = new Support(Modules.Provides(definition), parse);
            _support[definition] = support;
        }

        return support;
    }

    /// <summary>Whether a loaded module has a directive, and what reads its arguments.</summary>
    private sealed record Support(bool IsProvided, Action<Line>? Parse);
}
