using ApacheConf.Catalog;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>
/// What a server could have that its configuration does not show. Worked out once, since each .htaccess file asks
/// again.
/// </summary>
internal sealed class BlindSpots
{
    private BlindSpots(LoadedConfig server)
    {
        ModuleSet modules = server.State.Modules;
        Directive top = server.Effective[0];
        IEnumerable<string> ofProgram = server.Options.Catalog.SelectMany(definition => definition.Modules).Distinct();
        bool hasOtherModule = modules.HasUnknown && modules.Added
            .Except(ofProgram.Select(ModuleNames.Shorten))
            .Any(module => !ModuleNames.IsInCatalog(module));
        bool runsOtherPerl = modules.Has("perl")
            && top.FindDown("PerlLoadModule", "Perl", "PerlConfigRequire").Any(RunsUnknownPerl);
        MayHaveOtherDirectives = modules.AssumesAll || hasOtherModule || runsOtherPerl;
    }

    /// <summary>Whether a module outside the catalog, or Perl code, could define directives.</summary>
    public bool MayHaveOtherDirectives { get; }

    public static BlindSpots Of(LoadedConfig server) => server.Cache.GetOrAdd(server, loaded => new BlindSpots(loaded));

    private static bool RunsUnknownPerl(Directive loader) => loader.IsSection
        || !Checker.ReaderDirectives.Any(reader => loader.Arguments.Intersect(reader.Definition.Modules).Any());
}
