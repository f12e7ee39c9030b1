namespace ApacheConf.Cli.Running;

/// <summary>Looks at paths as a load does, and so only inside the folder of <c>--sysroot</c>.</summary>
internal sealed class ServerDisk(LoadOptions options)
{
    public bool IsSysRoot => options.SysRoot is not null;

    public bool Exists(string path) => options.FindLocalPath(path) is not null;

    public bool IsFile(string path) => options.FileSystem.File.Exists(options.FindLocalPath(path));

    public bool IsFolder(string path) => options.FileSystem.Directory.Exists(options.FindLocalPath(path));

    /// <summary>
    /// Whether a path is a file, or a folder with a main file. A URL's path, such as <c>/home</c>, may be any other
    /// folder.
    /// </summary>
    public bool IsConfiguration(string path) => IsFile(path) || ServerInstallation.FindIn(path, options) is not null;

    /// <summary>With forward slashes, and none at the end. Under a sysroot, a relative path starts at its top.</summary>
    public string Absolute(string path)
    {
        string start = options.SysRoot is null ? options.FileSystem.Directory.GetCurrentDirectory() : "/";
        LoadOptions from = new() { FileSystem = options.FileSystem, SysRoot = options.SysRoot, ServerRoot = start };
        return ApacheConfig.Parse("", from).ServerRootRelative(path == "" ? "." : path).TrimEnd('/');
    }

    /// <summary>A site's folder stands for its .htaccess file, unless a server's files are there too.</summary>
    public string HtaccessOrSelf(string path)
    {
        string htaccess = Path.Join(path, ".htaccess");
        bool isSite = path != ""
            && IsFile(htaccess)
            && ServerInstallation.FindIn(path, options) is null
            && !NamesIn(path).Any(name => name.EndsWith(".conf", StringComparison.Ordinal));
        return isSite ? htaccess : path;
    }

    private IEnumerable<string> NamesIn(string folder) =>
        options.FileSystem.Directory.EnumerateFileSystemEntries(options.FindLocalPath(folder)!);
}
