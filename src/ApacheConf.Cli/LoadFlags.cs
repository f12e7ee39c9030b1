using System.Collections;
using System.CommandLine;
using System.Globalization;
using System.Text;
using ApacheConf.Files;

namespace ApacheConf.Cli;

/// <summary>The flags that every verb has, and the <see cref="LoadOptions"/> that they stand for.</summary>
internal sealed class LoadFlags
{
    private readonly Option<string> _serverRoot = new("--server-root", "-d") { HelpName = "DIR", Description = "The ServerRoot until the configuration sets one." };
    private readonly Option<string[]> _defines = new("--define", "-D") { HelpName = "NAME", Description = "Define a name for <IfDefine>." };
    private readonly Option<string[]> _environment = new("--env", "-e") { HelpName = "NAME=VALUE", Description = "Give ${NAME} a value." };
    private readonly Option<bool> _inheritEnvironment = Switch("--inherit-env", "Also take ${NAME} from this process's environment.");
    private readonly Option<string[]> _modules = new("--module") { HelpName = "NAME", Description = "Count a module as built in, such as rewrite." };
    private readonly Option<bool> _allModules = Switch("--all-modules", "Count every module as loaded, for one site's file alone.");
    private readonly Option<string> _version = new("--server-version") { HelpName = "V", Description = $"httpd's version (default {new LoadOptions().ServerVersion})." };
    private readonly Option<string> _sysRoot = new("--sysroot") { HelpName = "DIR", Description = "Read another machine's disk, mounted or unpacked at DIR." };
    private readonly Option<string[]> _maps = new("--map") { HelpName = "FROM=TO", Description = "Replace the leading folder FROM of each path with TO." };
    private readonly Option<string> _encoding = new("--encoding") { HelpName = "NAME", Description = "The code page of files that are not UTF-8 (default windows-1252)." };
    private readonly Option<bool> _noIncludes = Switch("--no-includes", "Read no included file.");
    private readonly Option<bool> _noResolve = Switch("--no-resolve-paths", "Leave paths as they are typed.");
    private readonly Option<string[]> _limits = new("--limit") { HelpName = "NAME=N", Description = "Change a limit, such as MaxFiles=1000000." };

    public IEnumerable<Option> All =>
        [_serverRoot, _defines, _environment, _inheritEnvironment, _modules, _allModules, _version, _sysRoot, _maps, _encoding, _noIncludes, _noResolve, _limits];

    /// <summary>A flag that takes no value, so that a following "true" or "false" stays an argument.</summary>
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public LoadOptions Read(ParseResult parsed)
    {
        Dictionary<string, string> environment = !parsed.GetValue(_inheritEnvironment) ? []
            : Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "");
        foreach ((string name, string value) in Pairs(parsed, _environment))
        {
            environment[name] = value;
        }

        string? sysRoot = parsed.GetValue(_sysRoot);
        LoadOptions options = new()
        {
            ServerRoot = parsed.GetValue(_serverRoot),
            Defines = parsed.GetValue(_defines) ?? [],
            Environment = environment,
            Modules = parsed.GetValue(_modules) ?? [],
            AssumeAllModules = parsed.GetValue(_allModules),
            SysRoot = sysRoot is null || Directory.Exists(sysRoot) ? sysRoot : throw new UsageException($"--sysroot: there is no folder {sysRoot}."),
            Encoding = parsed.GetValue(_encoding) is { } encoding ? ParseEncoding(encoding) : null,
            FollowIncludes = !parsed.GetValue(_noIncludes),
            ResolvePaths = !parsed.GetValue(_noResolve),
            Limits = Pairs(parsed, _limits).Aggregate(new LoadLimits(), WithLimit),
            ThrowOnError = false,
        };
        Disk disk = new(options);
        (string From, string To)[] maps = [.. Pairs(parsed, _maps).Select(map => (From: Folder(disk, map.Name), To: Folder(disk, map.Value))).OrderByDescending(map => map.From.Length)];
        return options with
        {
            ServerVersion = parsed.GetValue(_version) is { } version ? ParseVersion(version) : options.ServerVersion,
            PostTransformPath = maps.Length == 0 ? null : context => Map(maps, context.Path),
            MapLinkTarget = maps.Length == 0 ? null : target => Map(maps, ConfigPath.Resolve("/", target)),
        };
    }

    private static string Folder(Disk disk, string path) => ConfigPath.TrimEnd(disk.Absolute(path));

    // ServerRoot is mapped too, so a relative path arrives here mapped already. That matters where TO lies inside FROM.
    private static string Map((string From, string To)[] maps, string path) =>
        maps.FirstOrDefault(map => IsUnder(path, map.From)) is ({ } from, { } to) && !(IsUnder(path, to) && IsUnder(to, from))
            ? path.Length == from.Length ? to : ConfigPath.Join(to, path[from.Length..].TrimStart('/'))
            : path;

    private static bool IsUnder(string path, string folder) =>
        ConfigPath.Join(path, "").StartsWith(ConfigPath.Join(folder, ""), ConfigPath.IsWindows(folder) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static IEnumerable<(string Name, string Value)> Pairs(ParseResult parsed, Option<string[]> option) => (parsed.GetValue(option) ?? []).Select(text =>
        text.Split('=', 2) is [[_, ..] name, var value] ? (name, value) : throw new UsageException($"{option.Name} takes {option.HelpName}, not '{text}'."));

    private static Version ParseVersion(string text) => Version.TryParse(text.Contains('.') ? text : text + ".0", out Version? version)
        ? version
        : throw new UsageException($"--server-version takes a version such as 2.4.62, not '{text}'.");

    private static Encoding ParseEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), CultureInfo.InvariantCulture, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new UsageException($"--encoding takes a code page such as windows-1251 or shift_jis, not '{name}'.");
        }
    }

    private static LoadLimits WithLimit(LoadLimits limits, (string Name, string Value) limit)
    {
        long value = long.TryParse(limit.Value, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : throw new UsageException($"--limit {limit.Name} takes a whole number.");
        int small = (int)Math.Min(value, int.MaxValue);
        return limit.Name switch
        {
            nameof(limits.MaxFileBytes) => limits with { MaxFileBytes = value },
            nameof(limits.MaxTotalBytes) => limits with { MaxTotalBytes = value },
            nameof(limits.MaxLineBytes) => limits with { MaxLineBytes = small },
            nameof(limits.MaxSectionDepth) => limits with { MaxSectionDepth = small },
            nameof(limits.MaxIncludeDepth) => limits with { MaxIncludeDepth = small },
            nameof(limits.MaxFiles) => limits with { MaxFiles = small },
            nameof(limits.MaxMacroUses) => limits with { MaxMacroUses = small },
            nameof(limits.MaxDirectives) => limits with { MaxDirectives = small },
            nameof(limits.MaxDiagnostics) => limits with { MaxDiagnostics = small },
            _ => throw new UsageException("--limit takes MaxFileBytes, MaxTotalBytes, MaxLineBytes, MaxSectionDepth, MaxIncludeDepth, MaxFiles, MaxMacroUses, MaxDirectives or MaxDiagnostics."),
        };
    }
}
