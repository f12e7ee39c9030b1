using System.Collections.Immutable;
using ApacheConf.Catalog;

namespace ApacheConf;

/// <summary>What a directive or section is, as a module's author declares it. Immutable.</summary>
public sealed class DirectiveDefinition
{
    /// <summary>Defines a directive that is allowed everywhere and needs no module.</summary>
    /// <param name="name">The name, without angle brackets.</param>
    /// <param name="arity">How many arguments it takes.</param>
    public DirectiveDefinition(string name, Arity arity)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Arity = arity;
    }

    /// <summary>The name, without angle brackets.</summary>
    public string Name { get; }

    /// <summary>How many arguments it takes.</summary>
    public Arity Arity { get; }

    /// <summary>
    /// Whether it is written <c>&lt;Name&gt;…&lt;/Name&gt;</c>. A section and a directive may share a name.
    /// </summary>
    public bool IsSection { get; init; }

    /// <summary>
    /// The modules that provide it, such as <c>rewrite</c>; one of them must be loaded. Empty where none is needed.
    /// </summary>
    public IReadOnlyList<string> Modules { get; init => field = value.ToImmutableArray(); } = [];

    /// <summary>Where it may stand.</summary>
    public DirectiveContexts Contexts { get; init; } = DirectiveContexts.All;

    /// <summary>The <c>AllowOverride</c> classes of which one must be granted for it in an .htaccess file.</summary>
    public OverrideClasses Overrides { get; init; } = OverrideClasses.All;

    /// <summary>
    /// The arguments that are paths: <c>0..1</c> is the first, <c>^1..</c> the last and <c>..</c> all. Null where none
    /// is.
    /// </summary>
    public Range? PathArguments { get; init; }

    /// <summary>A line that shows how it is written, for error messages.</summary>
    public string? Usage { get; init; }

    /// <summary>Its entry in the manual.</summary>
    public Uri? ManualPage { get => field ?? (Page is null ? null : new Uri($"https://{Page}")); init; }

    /// <summary>The first version of httpd that lacks it; null for a current directive.</summary>
    public Version? RemovedIn { get; internal init; }

    internal string? Page { get; init; }

    /// <summary>What to do about a removed directive.</summary>
    internal string? Advice { get; init; }

    /// <summary>
    /// The sections that may not enclose it at any depth, as httpd's code has it; null where <see cref="Contexts"/>
    /// says all.
    /// </summary>
    internal DirectiveContexts? ForbiddenWithin { get; init; }

    /// <summary>Whether httpd's code refuses an empty line, where the arity alone would not.</summary>
    internal bool NeedsArguments { get; init; }

    internal PathBase PathBase { get; init; }

    internal bool PathOnlyWhenAlone { get; init; }

    /// <summary>A program's own directive may mean any of these, so none is taken for a path there.</summary>
    internal NonPaths NonPaths { get; init; } = NonPaths.All;

    /// <summary>Returns the name, in angle brackets for a section.</summary>
    public override string ToString() => IsSection ? $"<{Name}>" : Name;
}
