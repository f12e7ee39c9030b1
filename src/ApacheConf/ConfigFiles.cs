using ApacheConf.Copies;
using ApacheConf.Files;

namespace ApacheConf;

/// <summary>The files of httpd in and below a folder, whether or not anything includes them.</summary>
public sealed class ConfigFiles
{
    private ConfigFiles(IReadOnlyList<string> paths, IReadOnlyList<string> leftOut) => (Paths, LeftOut) = (paths, leftOut);

    /// <summary>
    /// The .htaccess files, and the files that consist mostly of httpd's directives. One that does not end in <c>.conf</c>
    /// also needs a section. A file to which several links lead comes once. Hidden folders, backups and templates are passed over.
    /// </summary>
    public IReadOnlyList<string> Paths { get; }

    /// <summary>
    /// What may belong to <see cref="Paths"/> and is not there: a <c>.conf</c> file that may be another program's,
    /// a link that leads out of the folder, and what cannot be read.
    /// </summary>
    public IReadOnlyList<string> LeftOut { get; }

    /// <summary>Searches a folder.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="options">Gives the file system, the catalog and the limits.</param>
    public static ConfigFiles Find(string folder, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new LoadOptions();
        (string[] paths, string[] leftOut) = new OwnFiles(ConfigPath.TrimEnd(new Disk(options).Absolute(folder)), options).SortOut();
        return new ConfigFiles(paths, leftOut);
    }
}
