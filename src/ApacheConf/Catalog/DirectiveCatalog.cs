using System.Collections;
using ApacheConf.Catalog;

namespace ApacheConf;

/// <summary>A set of directive definitions. Immutable, and safe for many threads.</summary>
public sealed class DirectiveCatalog : IEnumerable<DirectiveDefinition>
{
    private readonly Lazy<Dictionary<string, DirectiveDefinition>> _byName;

    private DirectiveCatalog(Func<IEnumerable<DirectiveDefinition>> definitions) => _byName = new(() =>
    {
        Dictionary<string, DirectiveDefinition> byName = new(StringComparer.OrdinalIgnoreCase);
        foreach (DirectiveDefinition definition in definitions())
        {
            byName[definition.ToString()] = definition;
        }

        return byName;
    });

    /// <summary>
    /// Every module of httpd 2.4, the directives of 1.3 to 2.2 that were removed, and common modules from elsewhere,
    /// such as PHP, mod_perl, mod_wsgi and ModSecurity.
    /// </summary>
    public static DirectiveCatalog Default { get; } = new(CatalogTables.Directives);

    /// <summary>The definition of a directive or section, by its name in any case; null where there is none.</summary>
    public DirectiveDefinition? Find(string name, bool isSection =
        false) => _byName.Value.GetValueOrDefault(isSection ? $"<{name}>" : name);

    /// <summary>
    /// A new catalog that also has <paramref name="definitions"/>. Each replaces an earlier one of its name.
    /// </summary>
    public DirectiveCatalog With(params IEnumerable<DirectiveDefinition> definitions)
    {
        DirectiveDefinition[] added = [.. definitions];
        return new DirectiveCatalog(() => this.Concat(added));
    }

    /// <summary>Lists the definitions, in no promised order.</summary>
    public IEnumerator<DirectiveDefinition> GetEnumerator() => _byName.Value.Values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
