using ApacheConf.Directives.Sections;
using ApacheConf.Tree;

namespace ApacheConf.Directives;

/// <summary>What one section adds to a <see cref="Scope"/>.</summary>
public sealed class ScopeLayer
{
    private readonly int _version;

    // The name of each of Directives, as a number. One request asks for dozens of names, most of them absent.
    private readonly int[] _keys;

    private object? _settings;

    private ScopeLayer(Directive section, List<Directive> directives, IReadOnlyList<Directive> sections)
    {
        (Section, Directives, Sections) = (section, directives.AsReadOnly(), sections);
        _version = section.View.Version;
        _keys = [.. directives.Select(directive => directive.View.Nodes.NameOf(directive.Index).Key)];
    }

    /// <summary>The section. For the main server or an .htaccess file, the root of its tree.</summary>
    public Directive Section { get; }

    /// <summary>Whether this is an .htaccess file.</summary>
    public bool IsHtaccess => Section.Parent is null && Section.View.Owner.IsHtaccess;

    /// <summary>
    /// The section's own directives, with those of a <c>&lt;Limit&gt;</c> in its place. Sections that are layers themselves
    /// are left out; others, such as <c>&lt;RequireAll&gt;</c>, are listed.
    /// </summary>
    public IReadOnlyList<Directive> Directives { get; }

    /// <summary>The sections inside that could be layers, apart from virtual hosts.</summary>
    internal IReadOnlyList<Directive> Sections { get; }

    /// <summary>For an .htaccess file that a request met: what it may do.</summary>
    internal OverrideRules? Rules { get; private init; }

    /// <summary>For an .htaccess file that a request met: its folder, as the site has it.</summary>
    internal ByteString? Folder { get; private init; }

    /// <summary>Lines that <c>AllowOverride</c> forbids and <c>Nonfatal</c> forgives. They are not in <see cref="Directives"/>.</summary>
    internal IReadOnlyList<Directive> Forbidden { get; private init; } = [];

    /// <summary>What the modules make of the layer. <c>ModuleTable</c> keeps it here.</summary>
    internal ref object? Settings => ref _settings;

    /// <summary>Whether its tree has not been edited since it was made.</summary>
    internal bool IsCurrent => _version == Section.View.Version;

    internal bool IsServer => !IsHtaccess && (Section.Parent is null || Section.Is("VirtualHost"));

    /// <summary>Every use of a directive in this layer, in order.</summary>
    public IEnumerable<Directive> All(string name) => AllOf(name);

    /// <summary>The last use of a directive in this layer, or null.</summary>
    public Directive? Last(string name) => Array.LastIndexOf(_keys, Section.View.Nodes.KeyOf(name)) is >= 0 and int found ? Directives[found] : null;

    internal IReadOnlyList<Directive> AllOf(params ReadOnlySpan<string> names)
    {
        Span<int> wanted = names.Length <= 64 ? stackalloc int[names.Length] : new int[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            wanted[i] = Section.View.Nodes.KeyOf(names[i]);
        }

        List<Directive>? found = null;
        for (int at = 0; _keys.AsSpan(at).IndexOfAny(wanted) is >= 0 and int skipped; at += skipped + 1)
        {
            (found ??= []).Add(Directives[at + skipped]);
        }

        return found ?? (IReadOnlyList<Directive>)[];
    }

    internal static bool IsLayer(Directive directive) => directive.IsSection && !IsTransparent(directive);

    internal static ScopeLayer Of(Directive section) => LayerTable.Of(section.View.Owner)[section];

    internal static ScopeLayer OfHtaccess(Directive root, ByteString folder, OverrideRules rules)
    {
        ScopeLayer plain = Of(root);
        return new ScopeLayer(root, [.. plain.Directives], plain.Sections) { Rules = rules, Folder = folder };
    }

    /// <summary>The layer as it would be if the conditions among <paramref name="assumed"/> were true.</summary>
    internal static ScopeLayer Assuming(Directive section, Directive[] assumed)
    {
        List<Directive> directives = [];
        List<Directive> sections = [];
        Directive? child = section.FirstChild;
        while (child is not null)
        {
            bool counts = child.IsActive || assumed.Contains(child) || (!child.Parent!.IsActive && !(child.IsSection && child.Row.Has(NodeFlags.Consumed)));
            if (counts && IsTransparent(child) && child.FirstChild is { } inner)
            {
                child = inner;
                continue;
            }

            DirectiveContexts kind = SectionKinds.Of(child);
            if (counts && !child.Row.Has(NodeFlags.Consumed) && kind is not (DirectiveContexts.VirtualHost or DirectiveContexts.Limit))
            {
                (kind == DirectiveContexts.None ? directives : sections).Add(child);
            }

            while (child.Next is null && child.Parent != section)
            {
                child = child.Parent!;
            }

            child = child.Next;
        }

        return new ScopeLayer(section, directives, sections);
    }

    internal ScopeLayer Without(Func<Directive, bool> drops) =>
        Directives.Any(drops) ? new ScopeLayer(Section, [.. Directives.Where(directive => !drops(directive))], Sections) { Rules = Rules, Folder = Folder } : this;

    internal ScopeLayer Forgiving(Func<Directive, bool> drops, Func<Directive, bool> isForbidden) =>
        new(Section, [.. Directives.Where(line => !drops(line))], [.. Sections.Where(section => !drops(section))])
        {
            Rules = Rules,
            Folder = Folder,
            Forbidden = [.. Directives.Where(isForbidden)],
        };

    // Conditions, and <Limit>, whose directives httpd stores with those of the section around it.
    private static bool IsTransparent(Directive directive) =>
        directive.IsSection && (directive.Row.Has(NodeFlags.Consumed) || SectionKinds.Of(directive) == DirectiveContexts.Limit);
}
