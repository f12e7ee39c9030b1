namespace ApacheConf.Files;

/// <summary>One folder in place of another. Both are absolute, and have no final slash.</summary>
internal sealed record FolderMove(string From, string To)
{
    /// <summary>Whether an options file asked for it, which may not turn the reading of a copy off.</summary>
    public bool IsOfProject { get; init; }

    public FolderMove Reversed => new(To, From);

    /// <summary>The new place of a path within <see cref="From"/>.</summary>
    public string Apply(string path) =>
        path.Length <= From.Length ? To : ConfigPath.Join(To, path[From.Length..].TrimStart('/'));
}

/// <summary>Moves paths from some folders to others. Where several hold a path, the deepest counts.</summary>
internal sealed class FolderMap(IEnumerable<FolderMove> moves)
{
    private readonly FolderMove[] _longestFirst = [.. moves.OrderByDescending(move => move.From.Length)];

    public string Map(string path)
    {
        if (Array.Find(_longestFirst, move => ConfigPath.IsWithin(path, move.From)) is not { } move)
        {
            return path;
        }

        // ServerRoot is mapped too, so a relative path arrives mapped already. That matters where To lies inside From.
        bool isMapped = ConfigPath.IsWithin(path, move.To) && ConfigPath.IsWithin(move.To, move.From);
        return isMapped ? path : move.Apply(path);
    }
}
