namespace ApacheConf.Cli.Running;

/// <summary>One side of <c>diff</c>. It reads its own files, even where both sides name the same paths.</summary>
/// <param name="file">What the command line gives for this side.</param>
/// <param name="otherFile">What it gives for the other.</param>
/// <param name="disk">Where both lie.</param>
internal sealed class Checkout(string file, string otherFile, ServerDisk disk)
{
    /// <param name="inputs">Reads the files.</param>
    /// <param name="mapTargets">The folders to which <c>--map</c> leads.</param>
    public ApacheConfig Load(Inputs inputs, IEnumerable<string> mapTargets)
    {
        Dictionary<string, string> moves = [];
        foreach (string target in mapTargets.Select(disk.Absolute))
        {
            if (OwnCopyOf(target) is { } twin)
            {
                moves[target] = twin;
            }
        }

        ApacheConfig config = inputs.Read(file, moves);

        // Beside its original, a copy is on the server itself, and both sides must see that server's disk.
        (string? original, string? own) = config.Copy is { ServerFolder: { } folder } copy
            ? (IsWithin(disk.Absolute(otherFile), folder) ? folder : null, copy.Folder)
            : (config.ServerRoot, disk.IsSysRoot && !inputs.AsIs ? StandInForServerRoot(config) : null);
        if (original is not null && own is not null)
        {
            inputs.Note($"reading {own} as a copy of {original}, with the rest of that server's files.");
            moves[original] = own;
            config = inputs.Read(file, moves);
        }

        return inputs.Remember(config);
    }

    private static bool IsWithin(string path, string folder) =>
        (path + "/").StartsWith(folder + "/", StringComparison.Ordinal);

    private static string NameOf(string path) => path[(path.LastIndexOf('/') + 1)..];

    private static string ParentOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    // A load finds no copy under --sysroot, yet a backup of /etc/httpd on that disk must not include the original's
    // files.
    private string? StandInForServerRoot(ApacheConfig config)
    {
        string root = config.ServerRoot;
        if (config.Files is not [var main, ..] || IsWithin(main, root) || !config.Root.FindDown("ServerRoot").Any())
        {
            return null;
        }

        string home = NameOf(ParentOf(main)) == "conf" ? ParentOf(ParentOf(main)) : ParentOf(main);
        bool hasCopies = config.Files.Any(path => IsWithin(path, root) && disk.Exists(home + path[root.Length..]));
        return hasCopies ? home : null;
    }

    // Given base/apache and head/apache, the old side's copy of head/www is base/www.
    private string? OwnCopyOf(string folder)
    {
        (string own, string other) = (disk.Absolute(file), disk.Absolute(otherFile));
        while (own != other && own.Contains('/') && other.Contains('/') && NameOf(own) == NameOf(other))
        {
            (own, other) = (ParentOf(own), ParentOf(other));
        }

        bool isOthers = IsWithin(folder, other) && !(IsWithin(folder, own) && own.Length >= other.Length);
        string? copy = isOthers ? own + folder[other.Length..] : null;
        return copy is not null && disk.IsFolder(copy) ? copy : null;
    }
}
