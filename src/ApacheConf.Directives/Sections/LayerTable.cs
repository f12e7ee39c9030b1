using System.Collections.Concurrent;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Sections;

/// <summary>
/// The layer of each section of one load. A main server may hold 100,000 hosts and is part of every scope, so each
/// layer is made once. All threads get the same layer, since requests compare their settings by identity.
/// </summary>
internal sealed class LayerTable
{
    private readonly ConcurrentDictionary<Directive, ScopeLayer> _layers = new(concurrencyLevel: 2, capacity: 3);

    public static LayerTable Of(LoadedConfig config) => config.Cache.GetOrAdd(config, _ => new LayerTable());

    /// <summary>A section's layer. After an edit of the section's tree, it is made anew.</summary>
    public ScopeLayer this[Directive section]
    {
        get => _layers.TryGetValue(section, out ScopeLayer? known) && known.IsCurrent ? known : Add(section);
        set => _layers[section] = value;
    }

    /// <summary>A section's layer as it would be if a false condition inside it, and those around that, were true.</summary>
    public ScopeLayer Assuming(Directive section, Directive condition) =>
        _layers.TryGetValue(condition, out ScopeLayer? known) && known.IsCurrent
            ? known
            : _layers[condition] = ScopeLayer.Assuming(section, [condition, .. condition.Ancestors()]);

    private ScopeLayer Add(Directive section)
    {
        ScopeLayer made = ScopeLayer.Assuming(section, []);
        return _layers.AddOrUpdate(section, made, (_, known) => known.IsCurrent ? known : made);
    }
}
