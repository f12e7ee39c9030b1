using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The core's directives whose values take more than a line to judge.</summary>
internal static class CoreChecks
{
    private static readonly string[] LogLevels =
    [
        "emerg", "alert", "crit", "error", "warn", "notice", "info", "debug",
        "trace1", "trace2", "trace3", "trace4", "trace5", "trace6", "trace7", "trace8",
    ];

    private static readonly string[] ETagParts = ["none", "all", "inode", "mtime", "size", "lmtime", "lastmodified", "digest"];

    /// <summary>Gives the line of <c>Options</c> back.</summary>
    public static Directive Options(Line line)
    {
        if (line.Arguments.Any(UnknownVariables.AreIn))
        {
            line.Refuse("it has a variable");
            return line.Directive;
        }

        bool signed = false;
        for (int i = 0; i < line.Count; i++)
        {
            if (OptionFault(line, i, signed) is { } fault)
            {
                line.Refuse(fault, i);
                break;
            }

            signed |= line[i] is ['+' or '-', ..];
        }

        return line.Directive;
    }

    public static Setting<OverrideRules> AllowOverride(Line line)
    {
        OverrideRules rules = OverrideRules.None.With(line.Arguments, out int wrong);
        if (wrong >= 0)
        {
            const string Choices = "All, None, AuthConfig, FileInfo, Indexes, Limit, Options[=Option,…], Nonfatal=…";
            line.Refuse($"'{Problem.Brief(line[wrong])}' is not one of: {Choices}", wrong);
        }

        return new(rules, line.Directive);
    }

    public static void Listen(Line line)
    {
        if (line.Count > 2)
        {
            line.RefuseCount("an address with a port, and at most a protocol");
            return;
        }

        if (HostAddress.OfListen(line[0]) is not { } address)
        {
            const string Wanted = "a port from 1 to 65535, nor an address with one, such as 192.0.2.1:80 or [::1]:80";
            line.Refuse($"'{Problem.Brief(line[0])}' is not {Wanted}", 0);
            return;
        }

        Dictionary<HostAddress, Directive> seen = line.State<Dictionary<HostAddress, Directive>>();
        if (!seen.TryAdd(address, line.Directive))
        {
            line.Refuse($"the server already listens there, by the line at {seen[address].Location}", 0);
        }
    }

    public static void LogLevel(Line line)
    {
        ModuleSet modules = line.Server.Modules;
        for (int i = 0; i < line.Count && line[i] != ""; i++)
        {
            int colon = line[i].LastIndexOf(':');
            line.RequireOneOf(i, line[i][(colon + 1)..], LogLevels);

            string? module = colon < 0 ? null : line[i][..colon];
            if (module is not null && !modules.Matches(module) && !modules.Has(module) && !module.Begins("mpm_"))
            {
                line.Refuse($"the module '{Problem.Brief(module)}' is not loaded", i);
            }
        }
    }

    public static void FileETag(Line line)
    {
        for (int i = 0; i < line.Count; i++)
        {
            line.RequireOneOf(i, line[i].TrimStart('+', '-'), ETagParts);
        }
    }

    public static void ServerName(Line line)
    {
        if (Wildcard.IsPattern(line[0]))
        {
            line.Refuse("it takes one name with no wildcard or brackets; put patterns into ServerAlias", 0);
        }
        else if (ServerNames.Split(line[0]).Port is < 1 or > 65535)
        {
            line.Refuse("the port must be from 1 to 65535", 0);
        }
    }

    public static void VirtualHost(Line line)
    {
        for (int i = 0; i < line.Count; i++)
        {
            HostAddress? address = HostAddress.OfVirtualHost(line[i]);
            if (address is { IsUnresolvable: true })
            {
                line.Report(Findings.IgnoredAddress(line[i]), i);
            }
            else if (line[i] != "" && address is null)
            {
                line.Refuse($"'{Problem.Brief(line[i])}' is not an address such as *:80, 192.0.2.1:443 or [2001:db8::1]:80", i);
            }
        }
    }

    public static void Limit(Line line)
    {
        int trace = line.Arguments.ToList().IndexOf("TRACE");
        if (line.Is("Limit") && trace >= 0)
        {
            line.Refuse("TRACE cannot be limited; use TraceEnable", trace);
            return;
        }

        if (line.Place.Rules is not null)
        {
            MethodNames.CheckInHtaccess(line);
        }

        if (line.Place.Limits.Count == 0 || line.IsFaulty)
        {
            return;
        }

        // One name stands for all the methods that no section lists.
        IEnumerable<string> named = line.Place.Limits.Append(line.Directive).SelectMany(limit => limit.Arguments);
        string[] covered = [.. named.Append(" other").Where(line.Methods.Covers)];
        int kept = covered.Count(method => SectionKinds.Covers(line.Directive, method));
        if (kept == 0)
        {
            line.Refuse("it covers none of the methods of the section around it");
        }
        else if (kept == covered.Length)
        {
            line.Refuse("it narrows nothing of the section around it");
        }
    }

    private static string? OptionFault(Line line, int index, bool signedBefore)
    {
        const string Choices = "All, None, ExecCGI, FollowSymLinks, Includes, IncludesNOEXEC, Indexes, MultiViews, SymLinksIfOwnerMatch";
        bool hasSign = line[index] is ['+' or '-', ..];
        string word = hasSign ? line[index][1..] : line[index];
        if (OptionsState.Parse(word) is not { } option)
        {
            return $"'{Problem.Brief(word)}' is not one of: {Choices}";
        }

        if (index > 0 && hasSign != signedBefore && !(hasSign && IsWhole(line[0])))
        {
            return "either every option has + or -, or none has";
        }

        if (IsWhole(word) && (index > 0 || hasSign))
        {
            return $"{word} must come first, with no + or -";
        }

        return line.Place.AllowedOptions.HasFlag(option)
            ? null
            : $"AllowOverride does not allow the option {word} here; it must be named, as in Options=All,{word}";

        static bool IsWhole(string word) => word.Is("all") || word.Is("none");
    }
}
