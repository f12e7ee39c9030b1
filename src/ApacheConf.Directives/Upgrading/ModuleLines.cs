using ApacheConf.Catalog;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Upgrading;

/// <summary>Sees to the <c>LoadModule</c> lines: httpd 2.4 has renamed some modules, and split others off.</summary>
internal sealed class ModuleLines(OldServer server)
{
    // 2.2 had both built in. A build of 2.4 may have, and then refuses to load them.
    private const string UnlessBuiltIn = """
        # httpd 2.4 needs an MPM and mod_unixd, which some builds have built in.
        <IfModule !mpm_prefork_module>
        	<IfModule !mpm_worker_module>
        		<IfModule !mpm_event_module>
        			{mpm}
        		</IfModule>
        	</IfModule>
        </IfModule>
        <IfModule !unixd_module>
        	{unixd}
        </IfModule>
        """;

    private static readonly string[] SplitOff = ["authn_core", "filter"];

    private readonly Directive[] _loads =
        [.. server.Config.Root.FindDown("LoadModule").Where(line => line is { IsActive: true, Arguments.Count: 2, IsMadeByMacro: false })];

    // The line after which new ones go, and whose path they imitate. Null where the modules are loaded elsewhere.
    private Directive? Model => Array.Find(_loads, line => ModuleOf(line) is "authz_host" or "authz_core");

    private Directive[] Lines => field ??= [.. server.Roots.SelectMany(root => root.Descendants()).Where(line => line.IsActive)];

    /// <summary>The edit of a <c>LoadModule</c> or an <c>&lt;IfModule&gt;</c> that names a module of 2.2; none for another.</summary>
    public static IEnumerable<LineEdit> Renamed(Directive line)
    {
        string? module = line.Arguments is [var word, ..] ? ModuleNames.Shorten(word.TrimStart('!')) : null;
        string? successor = module switch { "disk_cache" => "cache_disk", "authn_alias" => "authn_core", _ => null };
        if (line.IsSection)
        {
            return successor is null ? [] : [LineEdit.SetArguments(line, line.Arguments[0].Replace(module!, successor, StringComparison.Ordinal))];
        }

        // mod_authn_core is added where it is needed.
        return module switch
        {
            "authn_default" or "authz_default" or "authn_alias" => [LineEdit.Remove(line)],
            "disk_cache" when line.Arguments.Count == 2 => [LineEdit.Replace(line, LineFor(successor!, line))],
            _ => [],
        };
    }

    /// <param name="needsCompat">Whether old access lines stay.</param>
    public IEnumerable<LineEdit> Edits(bool needsCompat)
    {
        if (Model is not { } model)
        {
            return [];
        }

        List<LineEdit> edits = [];
        List<string> added = [];
        foreach (string module in Needed(needsCompat).Where(module => !server.Modules.Has(module)))
        {
            if (Switch(module) is { } edit)
            {
                edits.Add(edit);
            }
            else
            {
                added.Add(LineFor(module, model));
            }
        }

        bool hasMpm = server.Modules.Added.Any(module => module.Begins("mpm_"));
        if (!server.Modules.Has("authz_core") && !hasMpm && !server.Config.Loaded.State.IsWindows)
        {
            added.Add(UnlessBuiltIn
                .Replace("{mpm}", LineFor("mpm_prefork", model), StringComparison.Ordinal)
                .Replace("{unixd}", LineFor("unixd", model), StringComparison.Ordinal));
        }

        return added is [] ? edits : [.. edits, LineEdit.InsertAfter(model, string.Join('\n', added))];
    }

    /// <summary>Reports what no edit here can see to.</summary>
    public void Report(UpgradeReport report)
    {
        report.Leave(_loads.Where(line => ModuleOf(line) == "mem_cache").Select(line => new Obstacle(line, LeftReasons.NoMemCache)));
        if (Model is null && server.IsOf22 && !server.Site.IsLone)
        {
            report.Warn(server.Config.Root, UpgradeProblems.ModulesNeeded(Needed(needsCompat: false)));
        }

        if (server.IsOf22 && Array.FindAll(_loads, line => IsFromElsewhere(ModuleOf(line))) is [var first, ..] others)
        {
            report.Warn(first, UpgradeProblems.OtherModules(others.Select(ModuleOf).Distinct()));
        }
    }

    private static bool IsFromElsewhere(string module) => module == "perl" || (module != "mem_cache" && !ModuleNames.IsKnown(module));

    private static string ModuleOf(Directive load) => ModuleNames.Shorten(load.Arguments[0]);

    private static string LineFor(string module, Directive model) => NestedText.Of(model)
        .Replace(model.Arguments[0], ModuleNames.Identifier(module), StringComparison.Ordinal)
        .Replace($"mod_{ModuleOf(model)}.", $"mod_{module}.", StringComparison.Ordinal);

    private IEnumerable<string> Needed(bool needsCompat)
    {
        IEnumerable<string> ofDirectives = Lines.Select(line => line.Definition?.Modules is [var only] ? only : null).OfType<string>().Intersect(SplitOff);
        bool namesClients = Lines.Any(line => line.As<ClientRule>() is { } rule && rule.Subnets.Count + rule.HostNames.Count > 0);
        IEnumerable<string> caches = Lines.Where(line => line.Is("SSLSessionCache") && line.Arguments.Count > 0)
            .Select(line => line.Arguments[0].Cut(':').Before.Lower());
        return Enumerable.Distinct<string>(
        [
            "authz_core",
            .. namesClients ? ["authz_host"] : Array.Empty<string>(),
            .. needsCompat ? ["access_compat"] : Array.Empty<string>(),
            .. ofDirectives,
            .. caches.SelectMany(kind => ProviderTable.ModulesWith(ProviderKind.ObjectCache, kind)),
            .. server.Modules.Added.Contains("proxy_balancer") ? BalancerModules() : [],
        ]);
    }

    private IEnumerable<string> BalancerModules() => Lines.SelectMany(line => line.Arguments)
        .Where(word => word.BeginsInAnyCase("lbmethod="))
        .Select(word => word.Cut('=').After!)
        .Concat(server.Modules.Has("authz_core") ? [] : ["byrequests"])
        .SelectMany(method => ProviderTable.ModulesWith(ProviderKind.BalancerMethod, method))
        .Prepend("slotmem_shm");

    // A module that is only switched off is switched on in the layout's own way.
    private LineEdit? Switch(string module)
    {
        Directive root = server.Config.Root;
        string identifier = ModuleNames.Identifier(module);
        if (root.CommentedOut("LoadModule", identifier).Any())
        {
            return new LineEdit(root, $"uncomment {module}", own => own.CommentedOut("LoadModule", identifier).First().Uncomment());
        }

        string available = $"mods-available/{module}.load";
        bool usesLinks = server.Config.Files.Any(file => file.Contains("/mods-enabled/", StringComparison.Ordinal));
        return usesLinks && server.Site.Files.FindOnDisk(server.Site.Facts.Absolute(available)).Exists
            ? LineEdit.AddLink(root, $"mods-enabled/{module}.load", $"../{available}")
            : null;
    }
}
