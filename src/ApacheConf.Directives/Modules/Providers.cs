using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Modules;

/// <summary>Checks a value that names what another module registers: a provider, a filter, a mutex.</summary>
internal static class Providers
{
    // The lines that register a name themselves, and which of their arguments it is.
    private static readonly (string Directive, Index Argument, ProviderKind Kind)[] Definers =
    [
        ("AuthzProviderAlias", 1, ProviderKind.Requirement),
        ("LuaAuthzProvider", 0, ProviderKind.Requirement),
        ("PerlAddAuthzProvider", 0, ProviderKind.Requirement),
        ("AuthnzFcgiDefineProvider", 1, ProviderKind.Requirement),
        ("AuthnProviderAlias", 1, ProviderKind.Authentication),
        ("PerlAddAuthnProvider", 0, ProviderKind.Authentication),
        ("AuthnzFcgiDefineProvider", 1, ProviderKind.Authentication),
        ("ExtFilterDefine", 0, ProviderKind.OutputFilter),
        ("LuaOutputFilter", 0, ProviderKind.OutputFilter),
        ("PythonOutputFilter", ^1, ProviderKind.OutputFilter),
    ];

    private static readonly string[] PerlLoaders =
        ["Perl", "PerlModule", "PerlLoadModule", "PerlRequire", "PerlConfigRequire"];

    /// <summary>Reports the name if the server surely lacks it.</summary>
    /// <param name="line">The line.</param>
    /// <param name="kind">What the name stands for.</param>
    /// <param name="name">The name.</param>
    /// <param name="index">The argument that holds it.</param>
    /// <returns>Whether a loaded module of the catalog registers the name.</returns>
    public static bool Require(this Line line, ProviderKind kind, string name, int index)
    {
        string[] modules = ProviderTable.ModulesWith(kind, name);
        if (Array.Exists(modules, line.Server.Modules.Has))
        {
            return true;
        }

        if (UnknownVariables.AreIn(name))
        {
            return false;
        }

        string? nearest = Spelling.Nearest(name, ProviderTable.Names(kind));

        // No module would take a known name in another case, or the word of a switch.
        bool isSurelyWrong = line.Server.Modules.AssumesAll && (nearest.Is(name) || name.Lower() is "on" or "off");
        if (!isSurelyWrong && MayBeDefined(line.Server, kind, name))
        {
            return false;
        }

        if (modules.Length > 0)
        {
            line.Report(Findings.NotLoaded($"{line.Definition} {name}", modules[0]), index, line.PartOf(index, name));
        }
        else
        {
            string advice = nearest is null ? "" : $"; did you mean {nearest}";
            line.Refuse($"'{Problem.Brief(name)}' is no {Noun(kind)}{advice}", index, line.PartOf(index, name));
        }

        return false;
    }

    /// <summary>Reports that the line needs a module other than its own, if that is surely not loaded.</summary>
    public static void RequireModule(this Line line, string module, string what, int index = -1)
    {
        if (!line.Server.Modules.Has(module) && !line.Server.LacksFiles)
        {
            line.Report(Findings.NotLoaded(what, module), index);
        }
    }

    /// <summary>Checks <c>provider:argument</c>, as <c>SSLSessionCache</c> takes it.</summary>
    public static void RequireObjectCache(this Line line)
    {
        (string name, string? argument) = line[0].Cut(':');
        if (line.Require(ProviderKind.ObjectCache, name, 0) && CacheFault(name, argument ?? "") is { } fault)
        {
            line.Refuse(fault, 0);
        }
    }

    private static string? CacheFault(string name, string argument)
    {
        if (name is "memcache" or "redis" && argument == "")
        {
            return $"it needs the servers, as in {name}:192.0.2.1:11211";
        }

        int opening = argument.LastIndexOf('(');
        if (name is not ("shmcb" or "default") || (opening < 0 && !argument.EndsWith(')')))
        {
            return null;
        }

        (long? size, string rest) = ValueRules.Split(argument[(opening + 1)..]);
        bool isSound = opening >= 0 && rest == ")" && size is >= 8192 and < uint.MaxValue;
        return isSound ? null : "the size must be a number of at least 8192 in parentheses, as in shmcb:cache(512000)";
    }

    private static bool MayBeDefined(ServerFacts server, ProviderKind kind, string name)
    {
        if (server.MayHaveOtherModules)
        {
            return true;
        }

        ILookup<ProviderKind, string> defined = server.Config.Cache.GetOrAdd(server.Config, NamesDefinedIn).ByKind;
        return defined[kind].Any(own =>
            own == "" || own == name || (kind == ProviderKind.OutputFilter && own.Is(name))
                || UnknownVariables.AreIn(own));
    }

    // An empty name stands for any, which Perl code may register.
    private static DefinedNames NamesDefinedIn(LoadedConfig config)
    {
        IEnumerable<Directive> Active(params string[] names) =>
            config.Written[0].FindDown(names).Where(line => line.IsActive);

        IEnumerable<(ProviderKind Kind, string Name)> named =
            from definer in Definers
            from line in Active(definer.Directive)
            select (definer.Kind, line.Arguments.ElementAtOrDefault(definer.Argument) ?? "");
        if (Active(PerlLoaders).Any())
        {
            named = named.Concat([(ProviderKind.Requirement, ""), (ProviderKind.Authentication, "")]);
        }

        return new DefinedNames(named.ToLookup(pair => pair.Kind, pair => pair.Name));
    }

    private static string Noun(ProviderKind kind) => kind switch
    {
        ProviderKind.Requirement => "kind of requirement",
        ProviderKind.ObjectCache => "kind of cache",
        ProviderKind.BalancerMethod => "method of balancing",
        ProviderKind.OutputFilter => "output filter",
        ProviderKind.Mutex => "mutex",
        _ => "provider",
    };

    private sealed record DefinedNames(ILookup<ProviderKind, string> ByKind);
}
