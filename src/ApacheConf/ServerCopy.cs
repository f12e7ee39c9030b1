namespace ApacheConf;

/// <summary>Where a copy of a server's configuration lies. See <see cref="ApacheConfig.LoadCopy"/>.</summary>
public sealed class ServerCopy
{
    internal ServerCopy(string folder, string? serverFolder) => (Folder, ServerFolder) = (folder, serverFolder);

    /// <summary>The configuration's folder on this machine.</summary>
    public string Folder { get; }

    /// <summary>The same folder on the server, such as <c>/etc/httpd</c>; null where the files do not tell.</summary>
    public string? ServerFolder { get; }

    /// <summary>Returns such as <c>/home/a/clone as a copy of /etc/httpd</c>.</summary>
    public override string ToString() => $"{Folder} as a copy of {ServerFolder ?? "a server's files"}";
}
