using System.Runtime.CompilerServices;
using ApacheConf.Catalog;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>What a server could have that its configuration does not show. Worked out once, since each .htaccess file asks again.</summary>
internal sealed class BlindSpots
{
    private static readonly ConditionalWeakTable<LoadedConfig, BlindSpots> Known = [];

    private BlindSpots(LoadedConfig server)
    {
        ModuleSet modules = server.State.Modules;
        Directive top = server.Effective[0];
        LacksFiles = !server.IsHtaccess && (server.Diagnostics.Items.Any(found => found.IsError && Problems.IsAboutAnInclude(found.Code))
            || (!server.Options.FollowIncludes && server.Written[0].FindDown("Include", "IncludeOptional").Any()));
        bool hasOtherModule = modules.HasUnknown && modules.Added.Where(module => !ModuleNames.IsKnown(module))
            .Except(server.Options.Catalog.SelectMany(definition => definition.Modules).Distinct().Select(ModuleNames.Shorten)).Any();
        bool runsOtherPerl = modules.Has("perl") && top.FindDown("PerlLoadModule", "Perl", "PerlConfigRequire")
            .Any(loader => loader.IsSection || !Checker.ReaderDirectives.Any(reader => loader.Arguments.Intersect(reader.Definition.Modules).Any()));
        MayHaveOtherDirectives = modules.AssumesAll || hasOtherModule || runsOtherPerl;
    }

    /// <summary>Whether an included file was not read, which may hold a <c>LoadModule</c>.</summary>
    public bool LacksFiles { get; }

    /// <summary>Whether a module outside the catalog, or Perl code, could define directives.</summary>
    public bool MayHaveOtherDirectives { get; }

    public static BlindSpots Of(LoadedConfig server) => Known.GetValue(server, loaded => new BlindSpots(loaded));
}
