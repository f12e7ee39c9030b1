namespace ApacheConf.Directives.Sections;

/// <summary>
/// Finds a few lines of a virtual host or the main server by name. A list of 100,000 hosts could not afford to have
/// each module read all lines of each host, as a request has them do.
/// </summary>
/// <param name="section">The <c>&lt;VirtualHost&gt;</c>, or the root.</param>
internal readonly struct ServerLines(Directive section)
{
    // Only a layer sees into a <Limit>. That of the main server is made once for all hosts.
    private readonly bool _needsLayer = section.Parent is null || section.ChildrenNamed("Limit", "LimitExcept").Length > 0;

    public Directive Section => section;

    /// <summary>For a virtual host, the main server; else null.</summary>
    public ServerLines? Main => section.Parent is null ? null : new ServerLines(section.View[0]);

    /// <summary>The <c>&lt;VirtualHost&gt;</c> around a line, or else the root.</summary>
    public static Directive SectionOf(Directive line) => line.Ancestors().First(outer => outer.Parent is null || outer.Is("VirtualHost"));

    public IReadOnlyList<Directive> Own(params ReadOnlySpan<string> names) =>
        _needsLayer ? ScopeLayer.Of(section).AllOf(names) : section.ChildrenNamed(names);

    /// <summary>The main server's lines, and then the server's own.</summary>
    public IEnumerable<Directive> MainThenOwn(string name) => (Main?.Own(name) ?? []).Concat(Own(name));

    /// <summary>The first argument of the server's last line with a name, or else of the main server's.</summary>
    public string? Inherited(string name)
    {
        IReadOnlyList<string>? words = _needsLayer
            ? ScopeLayer.Of(section).Last(name)?.Arguments
            : section.ArgumentsOfChildren(name).LastOrDefault();
        return words is null ? Main?.Inherited(name) : words.ElementAtOrDefault(0);
    }
}
