using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Reporting;

/// <summary>Turns httpd's name for a file into its path from a checkout's folder.</summary>
internal sealed class ReportPaths
{
    private readonly Disk _disk;
    private readonly IPath _paths;
    private readonly string _folder;

    public ReportPaths(LoadOptions options, string? folder)
    {
        _disk = new Disk(options);
        _paths = options.FileSystem.Path;
        Disk machine = new(options with { SysRoot = null, Area = null });
        _folder = _paths.GetFullPath(machine.Find(machine.Absolute(folder ?? ".")).HostPath);
    }

    /// <summary>With forward slashes. Absolute only where no relative path leads there, as to another drive.</summary>
    public string Of(string file)
    {
        // Such as <input>.
        if (!ConfigPath.IsAbsolute(file))
        {
            return file;
        }

        // A pull request shows the file in sites-available, not the link to it.
        string path = _paths.GetFullPath(_disk.Find(file).HostPath);
        return Path.GetRelativePath(_folder, path).Replace(Path.DirectorySeparatorChar, '/');
    }
}
