using ApacheConf.Directives.Sections;
using ApacheConf.Loading;
using static ApacheConf.DirectiveContexts;

namespace ApacheConf.Directives.Walking;

/// <summary>Where a walk stands: httpd's <c>cmd_parms</c>.</summary>
/// <param name="Section">The innermost section that has settings of its own, or the root.</param>
/// <param name="Base">The context that decides which directives httpd's tables allow. Sections inside a directory section do not change it.</param>
/// <param name="Within">The kinds of all enclosing sections.</param>
/// <param name="Rules">In an .htaccess file, what it may do; else null.</param>
internal sealed record Place(Directive Section, DirectiveContexts Base, DirectiveContexts Within, OverrideRules? Rules)
{
    /// <summary>The innermost section of any kind.</summary>
    public Directive Parent { get; init; } = Section;

    public Directive? VirtualHost { get; init; }

    /// <summary>The innermost section that has a path or pattern.</summary>
    public Directive? PathSection { get; init; }

    public IReadOnlyList<Directive> Limits { get; init; } = [];

    /// <summary>Inside <c>&lt;RequireAll&gt;</c> and its kin.</summary>
    public bool InRequireGroup { get; init; }

    /// <summary>Inside a section whose rules for its content are its module's own, so that no context is judged.</summary>
    public bool IsOpaque { get; init; }

    /// <summary>How many handlers' supplied lines enclose this place.</summary>
    public int SuppliedDepth { get; init; }

    /// <summary>Whether settings here are for a directory, location or file, and not for a server.</summary>
    public bool IsPerDirectory => Base is not (Server or DirectiveContexts.VirtualHost);

    public OverrideClasses Overrides => InRequireGroup ? OverrideClasses.AuthConfig
        : Rules?.Classes ?? (IsPerDirectory ? OverrideClasses.All : OverrideClasses.FileInfo | OverrideClasses.Indexes | OverrideClasses.Options);

    public DirectoryOptions AllowedOptions => Rules?.Options ?? OptionsState.Every;

    public static Place Top(LoadedConfig config, CheckOptions options) => config.IsHtaccess ? Top(config.Effective[0], options.ParseRules()) : Top(config.Effective[0], null);

    public static Place Top(Directive root, OverrideRules? rules) => rules is null ? new(root, Server, None, null) : new(root, Htaccess, Htaccess, rules);

    /// <summary>The place where a directive stands. An .htaccess file has <paramref name="rules"/>, or else every override.</summary>
    public static Place Of(Directive directive, OverrideRules? rules) => directive.Ancestors().Reverse().Aggregate<Directive, Place?>(null, (outer, section) =>
        outer is null ? Top(section, section.View.Owner.IsHtaccess ? rules ?? OverrideRules.All : null)
        : section.Row.Has(Tree.NodeFlags.Consumed) ? outer
        : outer.Inside(section))!;

    public Place Inside(Directive section) => SectionKinds.Of(section) switch
    {
        None when SectionKinds.IsRequireGroup(section) => this with { Parent = section, InRequireGroup = true, Within = Within | Limit },
        None => this with { Parent = section, Section = section, IsOpaque = true },
        Limit => this with { Parent = section, Within = Within | Limit, Limits = [.. Limits, section] },
        var kind => this with
        {
            Parent = section,
            Section = section,
            Base = IsPerDirectory && kind is DirectiveContexts.Files or If ? Base : kind,
            Within = Within | kind,
            VirtualHost = kind == DirectiveContexts.VirtualHost ? section : VirtualHost,
            PathSection = kind is DirectiveContexts.VirtualHost or If ? PathSection : section,
        },
    };
}
