using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>What a name stands for, which one line defines and others use.</summary>
internal enum NameKind
{
    Variable,
    Macro,

    /// <summary>A parameter of a macro.</summary>
    Parameter,
    LogFormat,
    Map,
    Balancer,
}

/// <summary>The argument of a directive that is a name.</summary>
internal sealed record NamedArgument(int Index, NameKind Kind, bool Defines);

/// <summary>A word that an editor offers or explains.</summary>
/// <param name="Name">The word. One that a value must follow ends in <c>=</c> or <c>:</c>.</param>
/// <param name="Meaning">A sentence on it.</param>
internal sealed record Term(string Name, string? Meaning = null)
{
    /// <summary>Another spelling, which is not offered.</summary>
    public string? Alias { get; init; }

    /// <summary>A more exact sentence, given the value after its <c>=</c>.</summary>
    public Func<string, string?>? OfValue { get; init; }

    public bool IsNamed(string word) => word.Is(Name.TrimEnd('=')) || Alias.Is(word);

    public string? MeaningWith(string? value) => (value is null ? null : OfValue?.Invoke(value)) ?? Meaning;
}

/// <summary>
/// What the modules tell an editor about their arguments. A keyword that a check lists in its refusal needs no hint.
/// Wherever a method takes <c>names</c>, they are parted by spaces, and a section's is in angle brackets.
/// </summary>
internal sealed class EditorHints
{
    private readonly List<(string Name, Func<IReadOnlyList<string>, ServerFacts, IEnumerable<string>> After)> _offers = [];
    private readonly Dictionary<string, NamedArgument> _named = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (int Index, IReadOnlyList<Term> Flags)> _flags = new(StringComparer.OrdinalIgnoreCase);

    public static EditorHints Of(IEnumerable<Module> modules)
    {
        EditorHints hints = new();
        foreach (Module module in modules)
        {
            module.AddHints(hints);
        }

        return hints;
    }

    /// <summary>Declares the keywords that may follow the arguments so far.</summary>
    public void Offers(string names, Func<IReadOnlyList<string>, IEnumerable<string>> after) => Add(names, (before, _) => after(before));

    public void OffersAt(string names, int index, params string[] words) => Offers(names, before => before.Count == index ? words : []);

    public void OffersEach(string names, params string[] words) => Offers(names, _ => words);

    /// <summary>Declares an argument that names what a loaded module registers.</summary>
    public void OffersProviders(string names, ProviderKind kind, Func<IReadOnlyList<string>, bool> isNext) => Add(names, (before, server) =>
        ProviderTable.Names(kind).Where(name => isNext(before) && Array.Exists(ProviderTable.ModulesWith(kind, name), server.MayHave)));

    public void Defines(string names, int index, NameKind kind) =>
        Array.ForEach(names.Split(' '), name => _named[name] = new NamedArgument(index, kind, Defines: true));

    public void Uses(string names, int index, NameKind kind) =>
        Array.ForEach(names.Split(' '), name => _named[name] = new NamedArgument(index, kind, Defines: false));

    /// <summary>Declares an argument that is a list of flags in brackets.</summary>
    public void HasFlags(string name, int index, IReadOnlyList<Term> flags) => _flags[name] = (index, flags);

    public IEnumerable<Term> WordsAfter(string name, IReadOnlyList<string> before, ServerFacts server) =>
        _offers.Where(offer => offer.Name.Is(name)).SelectMany(offer => offer.After(before, server)).Select(word => new Term(word));

    public NamedArgument? NamedArgumentOf(string name) => _named.GetValueOrDefault(name);

    /// <summary>The first directive that defines names of a kind.</summary>
    public string DefinerOf(NameKind kind) => _named.First(entry => entry.Value.Kind == kind && entry.Value.Defines).Key;

    /// <summary>Null where that argument is no list of flags.</summary>
    public IReadOnlyList<Term>? FlagsOf(string name, int index) => _flags.TryGetValue(name, out var list) && list.Index == index ? list.Flags : null;

    private void Add(string names, Func<IReadOnlyList<string>, ServerFacts, IEnumerable<string>> after) =>
        _offers.AddRange(names.Split(' ').Select(name => (name, after)));
}
