namespace ApacheConf.Directives.Sections;

/// <summary>What <c>AllowOverride</c> and <c>AllowOverrideList</c> let an .htaccess file do.</summary>
internal sealed record OverrideRules(OverrideClasses Classes, DirectoryOptions Options, IReadOnlyCollection<string> Listed, bool ForgivesOverride = false, bool ForgivesUnknown = false)
{
    public static OverrideRules None { get; } = new(OverrideClasses.None, OptionsState.Every, []);

    public static OverrideRules All { get; } = None with { Classes = OverrideClasses.All };

    public bool AllowsAnything => Classes != OverrideClasses.None || Listed.Count > 0 || ForgivesOverride || ForgivesUnknown;

    /// <summary>What holds where no section has an <c>AllowOverride</c>.</summary>
    public static OverrideRules DefaultOf(LoadOptions server) => server.IsBefore24 ? All : None;

    public OverrideRules WithList(IEnumerable<string> names) => this with { Listed = [.. names.Where(name => !name.Equals("None", StringComparison.OrdinalIgnoreCase))] };

    /// <param name="words">The arguments of an <c>AllowOverride</c>.</param>
    /// <param name="wrong">The index of the first that httpd refuses, or -1.</param>
    public OverrideRules With(IReadOnlyList<string> words, out int wrong)
    {
        OverrideRules rules = None with { Listed = Listed };
        for (wrong = 0; wrong < words.Count; wrong++)
        {
            OverrideRules? next = words[wrong].ToLowerInvariant().Split('=', 2) switch
            {
                ["limit", ..] => rules with { Classes = rules.Classes | OverrideClasses.Limit },
                ["fileinfo", ..] => rules with { Classes = rules.Classes | OverrideClasses.FileInfo },
                ["authconfig", ..] => rules with { Classes = rules.Classes | OverrideClasses.AuthConfig },
                ["indexes", ..] => rules with { Classes = rules.Classes | OverrideClasses.Indexes },

                // Plain Options means Options=All, which leaves MultiViews out.
                ["options", .. var list] => OptionsIn(list is [var names] ? names : "all") is { } options
                    ? rules with { Classes = rules.Classes | OverrideClasses.Options, Options = options }
                    : null,
                ["nonfatal", var what] => rules with
                {
                    ForgivesOverride = rules.ForgivesOverride || what is "override" or "all",
                    ForgivesUnknown = rules.ForgivesUnknown || what is "unknown" or "all",
                },
                ["none", ..] => new(OverrideClasses.None, rules.Options, Listed),
                ["all", ..] => new(OverrideClasses.All, rules.Options, Listed),
                _ => null,
            };
            if (next is null)
            {
                return rules;
            }

            rules = next;
        }

        wrong = -1;
        return rules;
    }

    // Null where one name is wrong.
    private static DirectoryOptions? OptionsIn(string list) =>
        list.Split(',', StringSplitOptions.RemoveEmptyEntries).Aggregate((DirectoryOptions?)DirectoryOptions.None, (all, name) => all | OptionsState.Parse(name));
}
