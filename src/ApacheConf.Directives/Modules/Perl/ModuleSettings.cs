namespace ApacheConf.Directives;

/// <summary>What the values of the typed readers share. <see cref="object.ToString"/> never shows a password or secret.</summary>
public abstract class ModuleSettings
{
    private protected ModuleSettings(IReadOnlyList<Diagnostic> diagnostics) => Diagnostics = diagnostics;

    /// <summary>The module's malformed directives in the scope. They set nothing.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    private protected Dictionary<string, Directive> Sources { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The directive that set a single value, by the property's name; null where that is a default. Each item of a list has its own <see cref="Setting{T}.Source"/>.</summary>
    /// <param name="property">For example <c>nameof(settings.Label)</c>.</param>
    public Directive? SourceOf(string property) => Sources.GetValueOrDefault(property);
}
