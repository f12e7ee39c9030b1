using System.Collections;
using System.CommandLine;
using System.Globalization;
using System.IO.Abstractions;
using System.Text;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Arguments;

/// <summary>The flags that every verb has, and the <see cref="LoadOptions"/> that they stand for.</summary>
internal sealed class LoadFlags
{
    private readonly Option<string> _serverRoot =
        Flag.Value("--server-root", "DIR", "The ServerRoot until the configuration sets one.", "-d");

    private readonly Option<string[]> _defines =
        Flag.Repeated("--define", "NAME", "Define a name for <IfDefine>.", "-D");

    private readonly Option<string[]> _environment =
        Flag.Repeated("--env", "NAME=VALUE", "Give ${NAME} a value.", "-e");

    private readonly Option<bool> _inheritEnvironment =
        Flag.Switch("--inherit-env", "Also take ${NAME} from this process's environment.");

    private readonly Option<string[]> _modules =
        Flag.Repeated("--module", "NAME", "Count a module as built in, such as rewrite.");

    private readonly Option<bool> _allModules =
        Flag.Switch("--all-modules", "Count every module as loaded, for one site's file alone.");

    private readonly Option<string> _version =
        Flag.Value("--server-version", "V", $"httpd's version (default {new LoadOptions().ServerVersion}).");

    private readonly Option<string> _sysRoot =
        Flag.Value("--sysroot", "DIR", "Read another machine's disk, mounted or unpacked at DIR.");

    private readonly Option<string[]> _maps =
        Flag.Repeated("--map", "FROM=TO", "Replace the leading folder FROM of each path with TO.");

    private readonly Option<string> _encoding =
        Flag.Value("--encoding", "NAME", "The code page of files that are not UTF-8 (default windows-1252).");

    private readonly Option<bool> _noIncludes = Flag.Switch("--no-includes", "Read no included file.");

    private readonly Option<bool> _noResolve = Flag.Switch("--no-resolve-paths", "Leave paths as they are typed.");

    private readonly Option<string[]> _limits =
        Flag.Repeated("--limit", "NAME=N", "Change a limit, such as MaxFiles=1000000.");

    private readonly Option<bool> _asIs =
        Flag.Switch("--as-is", "Read FILE as httpd would on this machine, even if it is a copy of another server's.");

    private readonly Option<bool> _noOptions = Flag.Switch("--no-options", "Leave the options file, .apacheconf, unread.");

    public IEnumerable<Option> All =>
    [
        _serverRoot, _defines, _environment, _inheritEnvironment, _modules, _allModules, _version,
        _sysRoot, _maps, _encoding, _noIncludes, _noResolve, _limits, _asIs, _noOptions,
    ];

    public LoadOptions Read(ParseResult parsed, IFileSystem files)
    {
        string? sysRoot = parsed.GetValue(_sysRoot);
        if (sysRoot is not null && !files.Directory.Exists(sysRoot))
        {
            throw new UsageException($"--sysroot: there is no folder {sysRoot}.");
        }

        LoadOptions options = new()
        {
            FileSystem = files,
            ServerRoot = parsed.GetValue(_serverRoot),
            Defines = parsed.GetValue(_defines) ?? [],
            Environment = ReadEnvironment(parsed),
            Modules = parsed.GetValue(_modules) ?? [],
            AssumeAllModules = parsed.GetValue(_allModules),
            SysRoot = sysRoot,
            Encoding = parsed.GetValue(_encoding) is { } encoding ? ParseEncoding(encoding) : null,
            FollowIncludes = !parsed.GetValue(_noIncludes),
            ResolvePaths = !parsed.GetValue(_noResolve),
            Limits = Assignment.AllOf(parsed, _limits).Aggregate(new LoadLimits(), WithLimit),
            ThrowOnError = false,
        };
        if (parsed.GetValue(_version) is { } version)
        {
            options = options with { ServerVersion = ParseVersion(version, _version) };
        }

        Assignment[] maps = Assignment.AllOf(parsed, _maps);
        return maps.Length == 0
            ? options
            : options.WithMappedFolders(maps.Select(map => KeyValuePair.Create(map.Name, map.Value)));
    }

    public bool IsAsIs(ParseResult parsed) => parsed.GetValue(_asIs);

    public Project ProjectOf(ParseResult parsed, LoadOptions options) =>
        new(options, isRead: !parsed.GetValue(_noOptions)) { HasVersionFlag = parsed.GetValue(_version) is not null };

    /// <summary>The folders to which <c>--map</c> leads.</summary>
    public IEnumerable<string> MapTargets(ParseResult parsed) =>
        Assignment.AllOf(parsed, _maps).Select(map => map.Value);

    public static Version ParseVersion(string text, Option flag) =>
        Version.TryParse(text.Contains('.') ? text : text + ".0", out Version? version)
            ? version
            : throw new UsageException($"{flag.Name} takes a version such as 2.4.62, not '{text}'.");

    private static Encoding ParseEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string digits = name.Replace("cp", "", StringComparison.OrdinalIgnoreCase);
        bool isNumber = int.TryParse(digits, CultureInfo.InvariantCulture, out int page);
        try
        {
            return isNumber ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new UsageException($"--encoding takes a code page such as windows-1251 or shift_jis, not '{name}'.");
        }
    }

    private static LoadLimits WithLimit(LoadLimits limits, Assignment limit)
    {
        if (!long.TryParse(limit.Value, NumberStyles.None, CultureInfo.InvariantCulture, out long value))
        {
            throw new UsageException($"--limit {limit.Name} takes a whole number.");
        }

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
            _ => throw new UsageException(
                "--limit takes MaxFileBytes, MaxTotalBytes, MaxLineBytes, MaxSectionDepth, MaxIncludeDepth, "
                + "MaxFiles, MaxMacroUses, MaxDirectives or MaxDiagnostics."),
        };
    }

    private Dictionary<string, string> ReadEnvironment(ParseResult parsed)
    {
        Dictionary<string, string> environment = [];
        if (parsed.GetValue(_inheritEnvironment))
        {
            foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
            {
                environment[(string)variable.Key] = (string?)variable.Value ?? "";
            }
        }

        foreach (Assignment variable in Assignment.AllOf(parsed, _environment))
        {
            environment[variable.Name] = variable.Value;
        }

        return environment;
    }
}
