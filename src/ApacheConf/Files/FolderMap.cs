namespace ApacheConf.Files;

/// <summary>Moves paths from some folders to others. Where several hold a path, the deepest counts.</summary>
internal sealed class FolderMap
{
    private readonly Move[] _longestFirst;

    public FolderMap(IEnumerable<KeyValuePair<string, string>> folders, Disk disk)
    {
        IEnumerable<Move> moves = folders.Select(pair => new Move(Absolute(pair.Key), Absolute(pair.Value)));
        _longestFirst = [.. moves.OrderByDescending(move => move.From.Length)];

        string Absolute(string folder) => ConfigPath.TrimEnd(disk.Absolute(folder));
    }

    public string Map(string path)
    {
        if (Array.Find(_longestFirst, move => IsUnder(path, move.From)) is not { } move)
        {
            return path;
        }

        // ServerRoot is mapped too, so a relative path arrives mapped already. That matters where To lies inside From.
        if (IsUnder(path, move.To) && IsUnder(move.To, move.From))
        {
            return path;
        }

        string rest = path[move.From.Length..];
        return rest == "" ? move.To : ConfigPath.Join(move.To, rest.TrimStart('/'));
    }

    private static bool IsUnder(string path, string folder)
    {
        StringComparison comparison = ConfigPath.IsWindows(folder)
            ? StringComparison.OrdinalIgnoreCase
            : StringComparison.Ordinal;
        return ConfigPath.Join(path, "").StartsWith(ConfigPath.Join(folder, ""), comparison);
    }

    private sealed record Move(string From, string To);
}
