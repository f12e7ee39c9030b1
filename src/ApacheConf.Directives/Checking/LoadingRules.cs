using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>What httpd refuses about its modules as a set: their identifiers, their order, and their company.</summary>
internal static class LoadingRules
{
    public static IEnumerable<Diagnostic> Check(ServerFacts server)
    {
        LoadedConfig config = server.Config;
        if (config.Options.IsBefore24)
        {
            return [];
        }

        // httpd passes over a module that it has already.
        Directive[] loads =
        [
            .. config.Written[0].FindDown("LoadModule")
                .Where(line => line.IsActive && line.Arguments.Count == 2 && !UnknownVariables.AreIn(line.Arguments[0]))
                .DistinctBy(line => line.Arguments[0]),
        ];
        return [.. WrongIdentifiers(loads), .. MissingNeeds(server, loads), .. WrongCompany(loads)];
    }

    private static string ModuleOf(Directive load) => ModuleNames.Shorten(load.Arguments[0]);

    private static IEnumerable<Diagnostic> WrongIdentifiers(Directive[] loads) =>
        from load in loads
        let identifiers = Array.ConvertAll(ModuleNames.InLibrary(load.Arguments[1]), ModuleNames.Identifier)
        where identifiers.Length > 0 && !identifiers.Contains(load.Arguments[0])
        select load.Diagnose(Findings.WrongIdentifier(load.Arguments[0], identifiers[0]), 0);

    private static IEnumerable<Diagnostic> MissingNeeds(ServerFacts server, Directive[] loads)
    {
        // Windows loads the library that another needs by itself.
        if (server.Config.State.IsWindows || server.MayLackModules || server.Modules.AssumesAll)
        {
            yield break;
        }

        HashSet<string> loaded = [.. server.Config.Options.Modules.Select(ModuleNames.Shorten)];
        IEnumerable<Directive> files = server.Config.Written[0].FindDown("LoadFile");
        loaded.UnionWith(files.SelectMany(line => line.Arguments).SelectMany(ModuleNames.InLibrary));
        foreach (Directive load in loads)
        {
            string module = ModuleOf(load);
            if (ProviderTable.NeededBy(module).FirstOrDefault(needed => !loaded.Contains(needed)) is { } missing)
            {
                Directive? later = Array.Find(loads, other => ModuleOf(other) == missing);
                Problem problem = later is null
                    ? Findings.NotLoaded($"mod_{module}", missing)
                    : Findings.LoadedTooEarly(module, missing, later.Location);
                yield return load.Diagnose(problem, 0);
            }

            loaded.Add(module);
        }
    }

    private static IEnumerable<Diagnostic> WrongCompany(Directive[] loads)
    {
        Directive[] mpms = Array.FindAll(loads, load => ModuleOf(load) is "mpm_event" or "mpm_worker" or "mpm_prefork");
        if (mpms.Length > 1)
        {
            return mpms.Skip(1).Select(load => load.Diagnose(Findings.SecondMpm(mpms[0].Location), 0));
        }

        return mpms is [var mpm] && ModuleOf(mpm) != "mpm_prefork"
            ? loads.Where(IsNotThreadSafe).Select(load => load.Diagnose(Findings.NeedsPrefork(mpm.Location), 0))
            : [];
    }

    // Whether PHP is thread-safe depends on its build. Debian's is not, and only Debian names it libphp8.2.so.
    private static bool IsNotThreadSafe(Directive load) =>
        Path.GetFileName(load.Arguments[1]).Split('.') is ["libphp7" or "libphp8", [_], "so"];
}
