namespace ApacheConf.Directives;

/// <summary>The directives in force at some place, in the order in which httpd merges them. Immutable.</summary>
public partial class Scope
{
    internal Scope(IEnumerable<ScopeLayer> layers) => Layers = [.. layers];

    /// <summary>The main server, then each section. Merge rules work on these, since modules merge section by section.</summary>
    public IReadOnlyList<ScopeLayer> Layers { get; }

    /// <summary>The directives of all layers, in order.</summary>
    public IEnumerable<Directive> Directives => Layers.SelectMany(layer => layer.Directives);

    /// <summary>httpd merges the layers of each group with each other first, and then the result with what it had.</summary>
    internal IEnumerable<IEnumerable<ScopeLayer>> MergeGroups { get => field ?? Layers.Chunk(1); init; }

    internal Loading.LoadedConfig Config => Layers[0].Section.View.Owner;

    /// <summary>
    /// The main server, then each section that encloses <paramref name="directive"/> and, for a section, itself.
    /// The order of lines in the file plays no part. Inside a false condition, that condition is taken as true.
    /// </summary>
    public static Scope Of(Directive directive)
    {
        ArgumentNullException.ThrowIfNull(directive);
        Directive[] path = [.. directive.Ancestors().Reverse(), directive];
        return new Scope(path.Where(ScopeLayer.IsLayer).Select(section => directive.IsActive ? ScopeLayer.Of(section) : ScopeLayer.Assuming(section, path)));
    }

    /// <summary>Every use of a directive, in merge order.</summary>
    public IEnumerable<Directive> All(string name) => Layers.SelectMany(layer => layer.All(name));

    /// <summary>The last use of a directive in merge order, which for most directives is the one in force; or null.</summary>
    public Directive? Last(string name)
    {
        Directive? last = null;
        for (int i = Layers.Count - 1; i >= 0 && last is null; i--)
        {
            last = Layers[i].Last(name);
        }

        return last;
    }
}
