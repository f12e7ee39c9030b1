namespace ApacheConf.Cli.Editing;

/// <summary>Hints on an edit that is correct and may still surprise.</summary>
internal static class EditNotes
{
    public static IEnumerable<string> OnSharedFiles(ApacheConfig config, IEnumerable<FileChange> changes) =>
        from change in changes
        let count = config.Inclusions.Count(inclusion => inclusion.File == change.File)
        where count > 1
        select $"{change.File} is included {count} times, and the change applies in each place.";

    /// <summary>A word such as <c>-DSSL</c> after NAME is an argument, as in <c>SetEnv OPTS -DSSL</c>.</summary>
    /// <exception cref="UsageException">
    /// The directive has no room for it, so it was probably meant as a flag.
    /// </exception>
    public static IEnumerable<string> OnFlagLike(string? name, string[] arguments, IReadOnlyList<string> flagLike)
    {
        if (name is null || flagLike.Count == 0)
        {
            return [];
        }

        if (arguments.Length > MaxArguments(DirectiveCatalog.Default.Find(name)?.Arity))
        {
            throw UsageException.FlagOrArgument(flagLike[0]);
        }

        return flagLike.Select(word =>
            $"'{word}' is taken as an argument of {name}. For the flag, write {word[..2]} {word[2..]}");
    }

    private static int MaxArguments(Arity? arity) => arity switch
    {
        Arity.None => 0,
        Arity.Flag or Arity.One => 1,
        Arity.Two or Arity.OneOrTwo => 2,
        Arity.Three or Arity.TwoOrThree or Arity.OneOrThree or Arity.OneToThree => 3,
        _ => int.MaxValue,
    };
}
