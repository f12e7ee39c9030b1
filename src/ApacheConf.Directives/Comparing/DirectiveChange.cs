namespace ApacheConf.Directives;

/// <summary>What happened to a directive between two configurations.</summary>
public enum DirectiveChangeKind
{
    /// <summary>Only the new side has it.</summary>
    Added,

    /// <summary>Only the old side has it.</summary>
    Removed,

    /// <summary>It has other arguments.</summary>
    Changed,

    /// <summary>It has passed another line, where httpd cares about their order.</summary>
    Moved,
}

/// <summary>One changed directive, or one section's header. The lines in a section are changes of their own.</summary>
public sealed class DirectiveChange
{
    internal DirectiveChange(DirectiveChangeKind kind, Directive? old, Directive? @new) =>
        (Kind, Old, New) = (kind, old, @new);

    /// <summary>What happened.</summary>
    public DirectiveChangeKind Kind { get; }

    /// <summary>The directive on the old side; null for one that was added.</summary>
    public Directive? Old { get; }

    /// <summary>The directive on the new side; null for one that was removed.</summary>
    public Directive? New { get; }

    /// <summary>
    /// The virtual host, of the new side where that has it. Null for the main server, and for an .htaccess file that
    /// hosts of several names read.
    /// </summary>
    public VirtualHost? Host { get; internal set; }

    /// <summary>The sections around the directive, outermost first, apart from <c>&lt;VirtualHost&gt;</c>.</summary>
    public IReadOnlyList<Directive> Sections =>
        [.. Line.Ancestors().Where(section => section.Parent is not null && !section.Is("VirtualHost")).Reverse()];

    /// <summary>The .htaccess file, of the new side where that has it. Null for the server's own files.</summary>
    public string? HtaccessFile { get; internal set; }

    /// <summary>Whether the line took part in the answer to some request that was tried.</summary>
    public bool IsReached { get; internal set; }

    internal Directive Line => New ?? Old!;

    internal IEnumerable<Directive> Lines => new[] { Old, New }.OfType<Directive>();

    /// <summary>Returns the kind, the name and the place.</summary>
    public override string ToString() => $"{Kind} {Line.Name} at {Line.Location}";
}
