namespace ApacheConf.Files;

/// <summary>Finds the top of a work tree of version control.</summary>
internal static class Repository
{
    private static readonly string[] Marks = [".git", ".hg", ".svn"];

    /// <summary>The nearest folder, from this one up, that has such a mark; null where there is none.</summary>
    public static string? Holding(Disk disk, string folder) => ConfigPath.Upward(folder)
        .Where(above => !ConfigPath.IsTop(above))
        .FirstOrDefault(above => Marks.Any(mark => disk.Find(ConfigPath.Join(above, mark)).Exists));
}
