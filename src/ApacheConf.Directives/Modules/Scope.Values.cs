using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives;

public partial class Scope
{
    /// <summary>The settings of all layers together.</summary>
    internal MergedSettings Settings
    {
        get => field ??= SettingsOf(_ => true)!;
        init;
    }

    /// <summary>All that the request passes if it is let in, where this is the scope of one.</summary>
    internal Passage? Passage { get; init; }

    /// <summary>The method of the request, where this is the scope of one.</summary>
    internal string? Method { get; init; }

    // httpd tries ProxyPass before Redirect and Alias.
    private static IEnumerable<Module> ModulesInOrder => ModuleTable.All.OrderBy(module => module is AliasModule);

    /// <summary>
    /// Each <typeparamref name="T"/> that is in force here, in the order in which httpd tries them. That differs from
    /// <see cref="All(string)"/>: a folder's rewrite rules replace its parent's, and none is tried while the engine is off.
    /// </summary>
    public IReadOnlyList<T> All<T>()
        where T : class, IDirectiveValue =>
        [.. ModulesInOrder.SelectMany(module => module.InForce(this)).OfType<T>()];

    /// <summary>The settings of some of the layers together; null where none counts.</summary>
    internal MergedSettings? SettingsOf(Func<ScopeLayer, bool> counts) =>
        Layers.Where(counts).Select(ModuleTable.SettingsOf).Aggregate((MergedSettings?)null, MergedSettings.Join);
}
