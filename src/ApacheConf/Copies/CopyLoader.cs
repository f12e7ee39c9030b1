using ApacheConf.Files;
using ApacheConf.Installations;
using ApacheConf.Loading;

namespace ApacheConf.Copies;

/// <summary>Chooses the files for <see cref="ApacheConfig.LoadCopy"/>, loads them, and says what was decided.</summary>
internal static class CopyLoader
{
    private const int MaxNamesShown = 5;

    public static (IReadOnlyList<string> Files, LoadedConfig Loaded, IReadOnlyList<string> Notes) Load(
        string path, LoadOptions options)
    {
        Disk disk = new(options);
        path = ConfigPath.TrimEnd(disk.Absolute(path));
        List<string> notes = [];
        (Startup startup, LoadedConfig loaded) = disk.Find(path).Kind == EntryKind.Folder
            ? LoadFolder(path, options, notes)
            : new CopyFinder(path, new Startup([path], options)).Load();
        if (loaded.Options.Area is { } area)
        {
            string bounds = area.Folders[0] == area.Home ? "it" : "its repository";
            notes.Add($"reading {new ServerCopy(area.Home, area.ServerHome)}. Nothing outside {bounds} is read.");
        }

        if (loaded.Options.AssumeAllModules && !options.AssumeAllModules)
        {
            notes.Add("the server's modules are not in these files, so every module counts as loaded.");
        }

        return (startup.Files, loaded, notes);
    }

    private static (Startup, LoadedConfig) LoadFolder(string folder, LoadOptions options, List<string> notes)
    {
        ConfigFolder content = new(folder, options);
        ServerInstallation? installation = ServerInstallation.FindIn(folder, options);
        string[] mainFiles = installation is null ? content.FindMainFiles() : [installation.MainFile];
        if (mainFiles is [var main, .. var others])
        {
            notes.Add($"reading {main}, the main file in that folder.");
            notes.AddRange(others is [] ? [] : [$"there is also {Listed(others)}. To read another, name it."]);
            Startup startup = installation?.Start(options) ?? new Startup([main], options);
            return new CopyFinder(main, startup).Load();
        }

        string[] files = content.FindConfigFiles();
        (Startup Startup, LoadedConfig Loaded) result = LoadFiles(files);

        // A file that another includes is read there, and not a second time.
        string[] own = ConfigFolder.WithoutIncluded(files, result.Loaded);
        result = own.Length == files.Length ? result : LoadFiles(own);
        if (content.FindLeftOut(result.Loaded) is { Length: > 0 } leftOut)
        {
            notes.Add($"left out, as no part of the configuration: {Listed(leftOut)}.");
        }

        return result;

        // With nothing to choose, the folder is read as httpd would, so that its faults are reported.
        (Startup, LoadedConfig) LoadFiles(string[] chosen) =>
            new CopyFinder(folder, new Startup(chosen is [] ? [folder] : chosen, options with { BaseFolder = folder })).Load();
    }

    private static string Listed(string[] paths) => string.Join(", ", paths.Take(MaxNamesShown))
        + (paths.Length > MaxNamesShown ? $" and {paths.Length - MaxNamesShown} more" : "");
}
