using ApacheConf.Files;
using ApacheConf.Loading;
using EditorConfig.Core;

namespace ApacheConf.Editing;

/// <summary>
/// What the <c>.editorconfig</c> files say of a file. The library reads and matches each one. They are found here, since
/// its own search would leave <see cref="LoadOptions.SysRoot"/>.
/// </summary>
internal static class EditorConfigs
{
    private const string FileName = ".editorconfig";

    /// <summary>Each property with the value of the nearest file that sets it.</summary>
    /// <exception cref="ApacheConfException">One of them cannot be read.</exception>
    public static Dictionary<string, string> For(string path, LoadOptions options)
    {
        Disk disk = new(options with { Area = null });
        Dictionary<string, string> settings = [];
        foreach (string folder in ConfigPath.Upward(ConfigPath.Parent(path)))
        {
            string file = ConfigPath.Join(folder, FileName);
            try
            {
                if (disk.Find(file) is { Kind: EntryKind.File } entry && AddTo(settings, TextOf(entry, disk, options), path[folder.Length..], options))
                {
                    break;
                }
            }
            catch (Exception exception) when (Disk.IsFailure(exception) || exception is OverflowException)
            {
                throw ApacheConfException.About(file, Problems.Unreadable(file, exception), exception);
            }
        }

        return settings;
    }

    private static string TextOf(DiskEntry file, Disk disk, LoadOptions options) => new Sources(options, disk).ContentOf(file) is { } source
        ? source.Form.Decode(source.Stored)
        : throw new IOException("it is over the limit for one file");

    // Gives whether the search ends at this file. The library takes a folder's name for a pattern, so it is given a plain one.
    private static bool AddTo(Dictionary<string, string> settings, string text, string relativePath, LoadOptions options)
    {
        string folder = options.FileSystem.Path.GetFullPath("/folder");
        EditorConfigFile file = EditorConfigFile.Parse(new StringReader(text), folder, FileName);
        foreach ((string name, string value) in new EditorConfigParser(options.FileSystem).Parse(Path.Join(folder, relativePath), [file]).Properties)
        {
            settings.TryAdd(name, value.ToLowerInvariant());
        }

        return file.IsRoot;
    }
}
