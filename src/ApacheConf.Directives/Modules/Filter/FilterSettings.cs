using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Filter;

/// <summary>One way in which a named filter comes to run a module's filter.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Filter">The module's filter, such as <c>DEFLATE</c>.</param>
/// <param name="Types">The media types for which it runs, or null.</param>
/// <param name="Condition">Or else its condition.</param>
internal sealed record FilterProvider(Directive Source, string Filter, string[]? Types, BooleanExpression? Condition);

/// <summary>mod_filter's settings.</summary>
internal sealed class FilterSettings
{
    private bool _startsAnew;

    /// <summary>A section's providers of a name replace the inherited ones. So a section's list of types replaces the server's.</summary>
    public Dictionary<string, List<FilterProvider>> Providers { get; private init; } = [];

    public List<string> Chain { get; private init; } = [];

    /// <summary>The filters of <c>ExtFilterDefine</c> that give their output a type.</summary>
    public List<string> Retyping { get; private init; } = [];

    /// <summary>The <c>FilterProtocol</c> lines with <c>cache=no</c>.</summary>
    public List<Directive> Uncached { get; private init; } = [];

    /// <summary>False where the section already had a provider of that name.</summary>
    public bool Add(string name, FilterProvider provider)
    {
        bool isNew = Providers.TryAdd(name, []);
        Providers[name].Insert(0, provider);
        return isNew;
    }

    /// <summary>Takes one word of <c>FilterChain</c>.</summary>
    public void ChangeChain(string word)
    {
        if (word is ['!' or '=', ..])
        {
            Chain.Clear();
            _startsAnew = true;
        }

        if (word is ['-', .. var removed])
        {
            Chain.RemoveAll(name => name.Is(removed));
        }
        else if (word is not ['!', ..])
        {
            Chain.Insert(word.StartsWith('@') ? 0 : Chain.Count, word.TrimStart('+', '@', '='));
        }
    }

    public FilterSettings With(FilterSettings inner) => new()
    {
        Providers = inner.Providers.UnionBy(Providers, pair => pair.Key).ToDictionary(),
        Chain = inner._startsAnew ? inner.Chain : Lists.Join(Chain, inner.Chain),
        Retyping = Lists.Join(Retyping, inner.Retyping),
        Uncached = Lists.Join(Uncached, inner.Uncached),
        _startsAnew = _startsAnew || inner._startsAnew,
    };
}
