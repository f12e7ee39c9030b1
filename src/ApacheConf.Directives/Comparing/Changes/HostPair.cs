namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>One server as both sides have it. One of the two is null for a host that was added or removed.</summary>
internal sealed class HostPair(VirtualHost? old, VirtualHost? @new)
{
    public VirtualHost? Old => old;

    public VirtualHost? New => @new;

    public VirtualHost Latest => @new ?? old!;

    /// <summary>The changes of its own lines, and of the .htaccess files that it reads.</summary>
    public List<DirectiveChange> Changes { get; } = [];

    /// <summary>Whether both sides have it in the same words.</summary>
    public bool IsUntouched { get; init; }
}
