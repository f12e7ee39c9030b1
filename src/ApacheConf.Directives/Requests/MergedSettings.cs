using System.Collections.Concurrent;

namespace ApacheConf.Directives.Requests;

/// <summary>
/// The settings of every module for one section, or for several that were merged: httpd's <c>per_dir_config</c>.
/// Immutable to its users, and safe for many threads.
/// </summary>
/// <remarks>
/// Merging the same sections in the same way gives the same object. httpd relies on that too: it does not check
/// access again for an internal request whose settings are those of its parent.
/// </remarks>
internal sealed class MergedSettings
{
    private static readonly object Absent = new();

    private readonly object?[] _byModule;
    private readonly bool _hasHtaccess;
    private ConcurrentDictionary<(MergedSettings Outer, MergedSettings Inner), MergedSettings>? _merges;
    private MergedSettings? _lastMerge;
    private Dictionary<int, object>? _valuesByRow;

    /// <summary>The settings of one section.</summary>
    public MergedSettings(ScopeLayer layer, object?[] byModule, IReadOnlyList<Undecided> doubts, bool hasVariables)
    {
        Layer = layer;
        _hasHtaccess = layer.Section.View.Owner.IsHtaccess;
        _byModule = byModule;
        Doubts = doubts;
        HasVariables = hasVariables;
    }

    private MergedSettings(MergedSettings outer, MergedSettings inner)
    {
        Outer = outer;
        _hasHtaccess = outer._hasHtaccess || inner._hasHtaccess;
        Inner = inner;
        _byModule = new object?[outer._byModule.Length];
        Doubts = inner.Doubts.Count == 0 ? outer.Doubts : [.. outer.Doubts, .. inner.Doubts];
        HasVariables = outer.HasVariables || inner.HasVariables;
    }

    /// <summary>The section, where this is the settings of one.</summary>
    public ScopeLayer? Layer { get; }

    public MergedSettings? Outer { get; }

    public MergedSettings? Inner { get; }

    /// <summary>The lines that could not be read, with the reason.</summary>
    public IReadOnlyList<Undecided> Doubts { get; }

    /// <summary>Whether some line has a <c>${NAME}</c> with no known value.</summary>
    public bool HasVariables { get; }

    /// <summary>The typed values of one section's lines, each under the index of its line.</summary>
    public IReadOnlyList<KeyValuePair<int, object>> Values { private get; init; } = [];

    public object? ValueOf(Directive line) => (_valuesByRow ??= Values.DistinctBy(pair => pair.Key).ToDictionary()).GetValueOrDefault(line.Index);

    /// <summary>The sections, in merge order.</summary>
    public List<ScopeLayer> Layers()
    {
        List<ScopeLayer> layers = [];
        Stack<MergedSettings> pending = new([this]);
        while (pending.TryPop(out MergedSettings? next))
        {
            if (next.Layer is not null)
            {
                layers.Add(next.Layer);
                continue;
            }

            pending.Push(next.Inner!);
            pending.Push(next.Outer!);
        }

        return layers;
    }

    /// <summary>Merges two settings, of which the first may be lacking.</summary>
    public static MergedSettings Join(MergedSettings? outer, MergedSettings inner) => outer?.With(inner) ?? inner;

    /// <summary>These settings with later ones merged in. Merging is not associative, so callers group as httpd does.</summary>
    public MergedSettings With(MergedSettings? inner)
    {
        if (inner is null)
        {
            return this;
        }

        // A server outlives the .htaccess files that were read for it, and must not keep them alive.
        MergedSettings keeper = _hasHtaccess && !inner._hasHtaccess ? this : inner;
        if (keeper._lastMerge is { } last && last.Outer == this && last.Inner == inner)
        {
            return last;
        }

        LazyInitializer.EnsureInitialized(ref keeper._merges, () => new(concurrencyLevel: 1, capacity: 3));
        return keeper._lastMerge = keeper._merges.GetOrAdd((this, inner), static pair => new MergedSettings(pair.Outer, pair.Inner));
    }

    /// <summary>One module's settings; null where no section has a directive of it.</summary>
    public object? Of(Module module)
    {
        object? settings = _byModule[module.Slot] ?? (Layer is null ? MergeChain(module) : null);
        return settings == Absent ? null : settings;
    }

    // A thousand sections may match one request, so the chain of outer settings is not followed by recursion.
    private object? MergeChain(Module module)
    {
        Stack<MergedSettings> pending = new();
        for (MergedSettings at = this; at.Layer is null && at._byModule[module.Slot] is null; at = at.Outer!)
        {
            pending.Push(at);
        }

        while (pending.TryPop(out MergedSettings? next))
        {
            Interlocked.CompareExchange(ref next._byModule[module.Slot], next.Merge(module), null);
        }

        return _byModule[module.Slot];
    }

    private object Merge(Module module)
    {
        object? outer = Outer!.Of(module);
        object? inner = Inner!.Of(module);
        return outer is null || inner is null ? inner ?? outer ?? Absent : module.MergeSettings(outer, inner);
    }
}
