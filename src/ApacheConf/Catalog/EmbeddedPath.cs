namespace ApacheConf.Catalog;

/// <summary>
/// A path that is only a part of its argument, as in <c>txt:maps/a.txt</c> or <c>shmcb:run/a(512)</c>.
/// </summary>
/// <param name="Argument">The argument's index.</param>
/// <param name="Part">Where the path lies in it.</param>
/// <param name="Scheme">What stands before the path, in lower case and without its colon or equals sign.</param>
internal sealed record EmbeddedPath(int Argument, Range Part, string Scheme)
{
    private static readonly string[] Caches = ["shmcb", "shm", "shmht", "dbm"];

    private static readonly Dictionary<string, string[]> Schemes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["RewriteMap"] = ["txt", "rnd", "dbm", "prg"],
        ["SSLSessionCache"] = Caches,
        ["SSLStaplingCache"] = Caches,
        ["CacheSocache"] = Caches,
        ["AuthnCacheSOCache"] = Caches,
        ["SSLPassPhraseDialog"] = ["exec"],
        ["SSLRandomSeed"] = ["file", "exec"],
        ["Mutex"] = ["file", "fcntl", "flock"],
    };

    /// <summary>The directives that can have one.</summary>
    public static string[] Directives { get; } = [.. Schemes.Keys];

    /// <summary>Whether httpd makes the file itself, so that only its folder must exist.</summary>
    public bool IsCreated { get; private init; }

    /// <summary>The path of a directive's use; null where it has none. A relative one starts at ServerRoot.</summary>
    public static EmbeddedPath? In(string directive, IReadOnlyList<string> arguments)
    {
        int index = directive.ToLowerInvariant() is "rewritemap" or "sslrandomseed" ? 1 : 0;
        if (!Schemes.TryGetValue(directive, out string[]? schemes) || index >= arguments.Count)
        {
            return null;
        }

        // A map's kind may have a variant: dbm=sdbm:path.
        string word = arguments[index];
        int start = word.IndexOf(':') + 1;
        string scheme = word[..Math.Max(0, start - 1)].Split('=')[0].ToLowerInvariant();
        if (!schemes.Contains(scheme))
        {
            return null;
        }

        // A size follows a cache's file, and arguments follow a program.
        bool isCache = schemes == Caches;
        int end = scheme == "prg" ? word.IndexOf(' ', start) : isCache ? word.IndexOf('(', start) : -1;
        end = end < 0 ? word.Length : end;
        return end == start ? null : new EmbeddedPath(index, start..end, scheme) { IsCreated = isCache };
    }
}
