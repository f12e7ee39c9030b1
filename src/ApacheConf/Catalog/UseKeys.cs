namespace ApacheConf.Catalog;

/// <summary>Carries out each <see cref="KeyRule"/>. There is always at least one argument.</summary>
internal static class UseKeys
{
    public static DirectiveUse Apply(DirectiveUse use, string[] arguments) => use.Row.Key switch
    {
        KeyRule.ErrorFormat when arguments.Length == 1 => use with { Kind = DirectiveKind.Replaces },
        KeyRule.Extensions => use with { Key = Lower(arguments[0]), Parts = [.. arguments.Skip(1).Select(Extension)] },
        KeyRule.Names => use with { Parts = [.. arguments.Select(Lower)] },
        KeyRule.Switches => Switches(use, arguments),
        KeyRule.Levels => Levels(use, arguments),
        KeyRule.Settings => Settings(use, arguments),
        KeyRule.Mutex => WithParts(use, arguments.Skip(1).Select(Lower).Except(["omitpid"]).DefaultIfEmpty("default")),
        KeyRule.UserDir => UserDir(use, arguments),
        KeyRule.Header => HeaderLine.Parse(arguments)?.Describe(use) ?? use,
        KeyRule.Prefix or KeyRule.Regex or KeyRule.RedirectPrefix or KeyRule.RedirectRegex
            or KeyRule.ProxyPrefix or KeyRule.ProxyRegex or KeyRule.Remote => Mapping(use, arguments),
        _ => use with { Key = PlainKey(use.Row.Key, arguments) },
    };

    private static string PlainKey(KeyRule rule, string[] arguments) => (rule, arguments) switch
    {
        (KeyRule.First, _) or (KeyRule.FirstOfSeveral, [_, _, ..]) => arguments[0],
        (KeyRule.FirstAnyCase or KeyRule.ErrorFormat, _) => Lower(arguments[0]),
        (KeyRule.FirstTwo, _) => Joined(arguments.Take(2)),
        (KeyRule.Rest, _) => Joined(arguments.Skip(1)),
        (KeyRule.AllButLast, _) => Joined(arguments.SkipLast(1)),
        (KeyRule.Nickname, [_, var nickname, ..]) => Lower(nickname),
        (KeyRule.Label, _) => arguments[^1],
        (KeyRule.Protocol, [var protocol and not "SSL", _, ..]) => protocol,
        (KeyRule.FilterNote, [var type, _, ..]) when Lower(type) != "ratio" => Lower(type),
        (KeyRule.Member, [var balancer, _, ..]) when Lower(balancer).StartsWith("balancer:", StringComparison.Ordinal)
            => Lower(balancer),
        (KeyRule.Requirement, [var word, var provider, ..]) when Lower(word) == "not" => provider,
        (KeyRule.Substitution, [['s' or 'S', var delimiter, ..] script, ..]) => script[2..].Split(delimiter)[0],
        (KeyRule.RuleId, _) => RuleId(arguments),
        _ => "",
    };

    private static DirectiveUse Mapping(DirectiveUse use, string[] arguments)
    {
        // The form with no URL path belongs in a <Location>, which holds one such line.
        return UrlPattern.Of(use.Row.Key, arguments) is { } pattern
            ? use with { Key = pattern.Key, Pattern = pattern }
            : use with { Kind = DirectiveKind.Replaces };
    }

    private static DirectiveUse Switches(DirectiveUse use, string[] arguments)
    {
        IEnumerable<string> names = arguments.Select(option => Lower(option.TrimStart('+', '-').Split('=')[0]));
        return arguments.All(option => option is ['+' or '-', ..])
            ? WithParts(use with { Kind = DirectiveKind.Replaces }, names)
            : use with { Parts = [.. names], Resets = use.Kind == DirectiveKind.Replaces };
    }

    // A level with no module also drops the levels that modules were given before it.
    private static DirectiveUse Levels(DirectiveUse use, string[] arguments)
    {
        string[] modules = [.. arguments.Select(level => ModuleOf(level[..Math.Max(0, level.LastIndexOf(':'))]))];
        return modules.Contains("") ? use with { Parts = modules, Resets = true } : WithParts(use, modules);
    }

    // ssl, ssl_module and mod_ssl.c are one module.
    private static string ModuleOf(string name)
    {
        if (name.EndsWith("_module", StringComparison.Ordinal))
        {
            return name[..^"_module".Length];
        }

        name = name.EndsWith(".c", StringComparison.Ordinal) ? name[..^".c".Length] : name;
        return name.StartsWith("mod_", StringComparison.Ordinal) ? name["mod_".Length..] : name;
    }

    // ProxySet may start with the URL that its settings are for. MDPortMap parts name and value with a colon.
    private static DirectiveUse Settings(DirectiveUse use, string[] arguments)
    {
        bool hasOwner = arguments.Length > 1 && arguments[0].Split('=')[0].Contains("://", StringComparison.Ordinal);
        string owner = hasOwner ? arguments[0] : "";
        IEnumerable<string> names = arguments.Skip(hasOwner ? 1 : 0).Select(setting => setting.Split('=', ':')[0]);
        return WithParts(use, names.Select(name => $"{owner} {Lower(name)}"));
    }

    private static DirectiveUse UserDir(DirectiveUse use, string[] arguments)
    {
        string keyword = Lower(arguments[0]).TrimEnd('d');
        if (keyword is not ("enable" or "disable"))
        {
            return use;
        }

        return arguments.Length == 1
            ? use with { Key = "everyone" }
            : use with { Kind = DirectiveKind.Accumulates, Key = keyword };
    }

    // The later rules of a chain have no id, and are known by what they test.
    private static string RuleId(string[] arguments)
    {
        string? id = arguments[^1]
            .Split(',', StringSplitOptions.TrimEntries)
            .FirstOrDefault(action => action.StartsWith("id:", StringComparison.OrdinalIgnoreCase));
        return id?["id:".Length..].Trim('\'') ?? Joined(arguments.Take(2));
    }

    private static DirectiveUse WithParts(DirectiveUse use, IEnumerable<string> parts)
    {
        string[] sorted = [.. parts.Distinct().Order(StringComparer.Ordinal)];
        return use with { Key = Joined(sorted), Parts = sorted };
    }

    private static string Extension(string typed) => Lower(typed.TrimStart('.'));

    private static string Joined(IEnumerable<string> words) => string.Join('\n', words);

    private static string Lower(string text) => text.ToLowerInvariant();
}
