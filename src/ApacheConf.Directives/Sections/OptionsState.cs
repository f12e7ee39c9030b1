namespace ApacheConf.Directives.Sections;

/// <summary>The core's record of <c>Options</c> for one section, or for several that were merged.</summary>
/// <param name="Value">The options in force.</param>
/// <param name="Added">Those given with <c>+</c>.</param>
/// <param name="Removed">Those given with <c>-</c>.</param>
/// <param name="IsAbsolute">Whether a list without signs replaced what is inherited.</param>
internal readonly record struct OptionsState(DirectoryOptions Value, DirectoryOptions Added, DirectoryOptions Removed, bool IsAbsolute)
{
    public const DirectoryOptions Every = DirectoryOptions.All | DirectoryOptions.SymLinksIfOwnerMatch | DirectoryOptions.MultiViews;

    private const DirectoryOptions Exec = DirectoryOptions.Includes & ~DirectoryOptions.IncludesNoExec;

    public static DirectoryOptions? Parse(string word) => word.ToLowerInvariant() switch
    {
        "indexes" => DirectoryOptions.Indexes,
        "includes" => DirectoryOptions.Includes,
        "includesnoexec" => DirectoryOptions.IncludesNoExec,
        "followsymlinks" => DirectoryOptions.FollowSymLinks,
        "symlinksifownermatch" => DirectoryOptions.SymLinksIfOwnerMatch,
        "execcgi" => DirectoryOptions.ExecCgi,
        "multiviews" => DirectoryOptions.MultiViews,
        "runscripts" => DirectoryOptions.MultiViews | DirectoryOptions.ExecCgi,
        "none" => DirectoryOptions.None,
        "all" => DirectoryOptions.All,
        _ => null,
    };

    /// <summary>The words of a list without signs that gives some options. Those of <paramref name="preferred"/> that fit come first.</summary>
    public static string[] NamesOf(DirectoryOptions options, IEnumerable<string> preferred)
    {
        List<string> names = [];
        DirectoryOptions named = DirectoryOptions.None;
        foreach (string name in preferred.Concat(["Indexes", "Includes", "IncludesNOEXEC", "FollowSymLinks", "ExecCGI", "MultiViews"]))
        {
            if (Parse(name) is { } option && options.HasFlag(option) && !named.HasFlag(option))
            {
                names.Add(name);
                named |= option;
            }
        }

        return names is [] ? ["None"] : [.. names];
    }

    /// <summary>The state after one <c>Options</c> line of a section.</summary>
    public OptionsState After(IReadOnlyList<string> words)
    {
        OptionsState state = words is [not ['+' or '-', ..], ..] ? this with { Value = 0, IsAbsolute = true } : this;
        foreach (string word in words)
        {
            DirectoryOptions option = Parse(word.TrimStart('+', '-')) ?? 0;
            state = word switch
            {
                ['-', ..] => new(state.Value & ~option, state.Added & ~option, state.Removed | option, state.IsAbsolute),
                ['+', ..] => new(state.Value | option, state.Added | option, state.Removed & ~option, state.IsAbsolute),
                _ => state with { Value = state.Value | option },
            };
        }

        return state;
    }

    /// <summary>As <c>merge_core_dir_configs</c>. It is not associative, so callers must group sections as httpd does.</summary>
    public OptionsState Merge(OptionsState later)
    {
        if (later.IsAbsolute)
        {
            return later;
        }

        DirectoryOptions added = (Added & ~later.Removed) | later.Added;
        DirectoryOptions removed = (Removed & ~later.Added) | later.Removed;
        DirectoryOptions value = (Value & ~removed) | added;
        bool dropsExec = Value.HasFlag(DirectoryOptions.Includes) && (later.Value & DirectoryOptions.Includes) == DirectoryOptions.IncludesNoExec;
        return new(dropsExec ? value & ~Exec : value, added, removed, IsAbsolute);
    }
}
