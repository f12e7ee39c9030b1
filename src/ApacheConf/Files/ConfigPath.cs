namespace ApacheConf.Files;

/// <summary>
/// Paths as text, in the style of the configuration and whatever the style of this machine.
/// Results have forward slashes, as httpd's do on every system.
/// </summary>
internal static partial class ConfigPath
{
    public static bool HasDrive(string path) =>
        path is [_, ':', '/' or '\\', ..] or [_, ':'] && char.IsAsciiLetter(path[0]);

    /// <summary>Whether the path has a drive letter or is a UNC path.</summary>
    public static bool IsWindows(string path) => HasDrive(path) || IsUnc(path);

    public static bool IsAbsolute(string path) => path is ['/', ..] || IsWindows(path);

    public static bool IsNullDevice(string path, bool windows) =>
        path == "/dev/null" || (windows && path.Equals("nul", StringComparison.OrdinalIgnoreCase));

    /// <summary>The length of <c>/</c>, <c>C:/</c> or <c>//server/share/</c> in a normalised path.</summary>
    public static int RootLength(string path)
    {
        if (!IsUnc(path))
        {
            return HasDrive(path) ? Math.Min(3, path.Length) : path is ['/', ..] ? 1 : 0;
        }

        int share = path.IndexOf('/', 2) + 1;
        int end = share > 0 ? path.IndexOf('/', share) : -1;
        return end >= 0 ? end + 1 : path.Length;
    }

    /// <summary>
    /// As <c>apr_filepath_merge</c>: dots and repeated slashes go, a final slash stays, and the disk is not consulted.
    /// </summary>
    public static string Resolve(string folder, string path, bool windows = false)
    {
        path = windows || IsWindows(path) ? path.Replace('\\', '/') : path;
        return Normalize(IsAbsolute(path) ? path : Join(folder, path));
    }

    public static string Join(string folder, string name) => folder.EndsWith('/') ? folder + name : $"{folder}/{name}";

    public static string Parent(string path) => path[..Math.Max(RootLength(path), TrimEnd(path).LastIndexOf('/'))];

    public static bool IsTop(string path) => path.Length <= RootLength(path);

    /// <summary>Whether a path is a folder or lies in it. A Windows folder is found in any letter case.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, IsWindows(folder) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
        && (path.Length == folder.Length || folder.EndsWith('/') || path[folder.Length] == '/');

    /// <summary>A folder, and each one above it.</summary>
    public static IEnumerable<string> Upward(string folder)
    {
        for (; !IsTop(folder); folder = Parent(folder))
        {
            yield return folder;
        }

        yield return folder;
    }

    /// <summary>The ServerRoot of a main file in this folder, where nothing sets one.</summary>
    public static string DefaultRootOf(string folder) =>
        Name(folder).Equals("conf", StringComparison.OrdinalIgnoreCase) ? Parent(folder) : folder;

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    public static string TrimEnd(string path) =>
        path.Length > RootLength(path) && path.EndsWith('/') ? path[..^1] : path;

    private static bool IsUnc(string path) => path is ['/', '/', not '/', ..] or ['\\', '\\', not '\\', ..];

    private static string Normalize(string path)
    {
        if (!path.Contains("//", StringComparison.Ordinal) && !path.Contains("/.", StringComparison.Ordinal))
        {
            return path;
        }

        int root = RootLength(path);
        string[] segments = path[root..].Split('/');
        List<string> kept = [];
        foreach (string segment in segments)
        {
            if (segment == ".." && kept.Count > 0)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (segment is not ("" or "." or ".."))
            {
                kept.Add(segment);
            }
        }

        return path[..root] + string.Join('/', kept) + (kept.Count > 0 && segments[^1] is "" or "." or ".." ? "/" : "");
    }
}
