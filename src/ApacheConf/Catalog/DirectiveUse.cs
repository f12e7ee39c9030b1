namespace ApacheConf.Catalog;

/// <summary>What one line does to the other lines of its section.</summary>
internal sealed record DirectiveUse
{
    public required KindRow Row { get; init; }

    /// <summary>The kind of this form of the directive: <c>Alias</c> with one argument replaces, for example.</summary>
    public required DirectiveKind Kind { get; init; }

    /// <summary>
    /// What the line is about, such as the variable of a <c>SetEnv</c>. Empty where there is one thing.
    /// </summary>
    public string Key { get; init; } = "";

    /// <summary>
    /// The settings that the line overwrites one by one, such as the extensions of an <c>AddType</c>.
    /// </summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    /// <summary>Whether the line first clears what earlier lines set, as <c>Options None</c> does.</summary>
    public bool Resets { get; init; }

    /// <summary>The URLs that the line takes, where the first match wins.</summary>
    public UrlPattern? Pattern { get; init; }

    public static DirectiveUse Of(Directive directive) =>
        Of(directive.Name, directive.Arguments, directive.Definition?.Arity);

    public static DirectiveUse Of(string name, IReadOnlyList<string> arguments, Arity? arity = null)
    {
        KindRow row = KindTable.Find(name, arity);
        DirectiveUse use = new() { Row = row, Kind = row.Kind };
        if (arguments.Count > 0)
        {
            use = UseKeys.Apply(use, [.. arguments]);
        }

        return use is { Kind: DirectiveKind.Replaces, Parts: [] } ? use with { Parts = [use.Key] } : use;
    }

    /// <summary>Whether both lines are of one directive, and about the same thing.</summary>
    public bool HasSameSubject(DirectiveUse other) =>
        Row.Name.Equals(other.Row.Name, StringComparison.OrdinalIgnoreCase) && Key == other.Key;

    /// <summary>Whether this line, coming later, overwrites some of what <paramref name="earlier"/> sets.</summary>
    public bool Disturbs(DirectiveUse earlier) =>
        Row.Group == earlier.Row.Group && (Resets || Parts.Intersect(earlier.Parts).Any());

    /// <summary>Whether this line, coming later, leaves nothing of <paramref name="earlier"/>.</summary>
    public bool Supersedes(DirectiveUse earlier)
    {
        if (Kind != DirectiveKind.Replaces || earlier.Kind != DirectiveKind.Replaces || Row.Group != earlier.Row.Group)
        {
            return false;
        }

        return Resets || (!earlier.Resets && !earlier.Parts.Except(Parts).Any());
    }
}
