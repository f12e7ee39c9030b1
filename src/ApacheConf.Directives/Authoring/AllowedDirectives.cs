using ApacheConf.Catalog;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>The directives that httpd would accept on one line: by its place, its modules and its version.</summary>
internal sealed class AllowedDirectives(Cursor cursor)
{
    private readonly LoadedConfig _config = cursor.Line.Config;
    private readonly Place[] _places = [.. cursor.Places.DistinctBy(place => (place.Base, place.Within, place.InRequireGroup, place.IsOpaque))];

    // Inside <IfModule mod_x.c>, that module is there whenever the line counts.
    private HashSet<string> TestedModules => field ??= [.. ModulesTestedAround(cursor.Line)];

    /// <summary>The common ones come first. A file that is included in several places must suit them all.</summary>
    public IEnumerable<DirectiveDefinition> All() => _config.Options.Catalog
        .Where(definition => IsInVersion(definition) && HasModule(definition) && _places.All(place => UseRules.Allows(definition, place)))
        .OrderBy(definition => Usages.Of(definition) is null)
        .ThenBy(definition => definition.Name, StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> ModulesTestedAround(WrittenLine line)
    {
        for (WrittenLine? section = line.Section; section is not null; section = section.Section)
        {
            if (section.Role == Role.IfModule && section.Arguments.FirstOrDefault() is [not '!', ..] module)
            {
                yield return ModuleNames.Shorten(module);
            }
        }
    }

    private bool IsInVersion(DirectiveDefinition definition) =>
        (definition.RemovedIn is null || _config.Options.ServerVersion < definition.RemovedIn)
        && FirstReleases.Missing(definition, _config.Options.ServerVersion) is null;

    // A part of a server may have any module of httpd's own.
    private bool HasModule(DirectiveDefinition definition) => _config.State.Modules.Provides(definition)
        || definition.Modules.Any(TestedModules.Contains)
        || (ServerFacts.Of(_config).IsPartial && definition.Modules.Any(ModuleNames.IsKnown));
}
