using ApacheConf.Directives.Scopes;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>The values of the core's directives.</summary>
internal static class CoreRules
{
    private const string Levels = "emerg alert crit error warn notice info debug trace1 trace2 trace3 trace4 trace5 trace6 trace7 trace8";

    /// <summary>Whether httpd has a status line for the code.</summary>
    public static bool IsStatus(int code) =>
        code is (>= 100 and <= 103) or (>= 200 and <= 208) or 226 or (>= 300 and <= 305) or 307 or 308 or (>= 400 and <= 417) or (>= 421 and <= 424) or 426 or 428 or 429 or 431 or 451 or (>= 500 and <= 508) or 510 or 511;

    /// <summary>As C's <c>atoi</c>: the leading digits, or 0.</summary>
    public static int LeadingNumber(string text) => Patterns.PcreCursor.Count("0" + string.Concat(text.TrimStart('+').TakeWhile(char.IsAsciiDigit)));

    public static void Options(DirectiveCall call)
    {
        bool signed = false;
        bool startsWhole = call.Arguments.Count > 0 && ValueRules.IsOneOf(call.Arguments[0], "all none");
        for (int i = 0; i < call.Arguments.Count && !call.Arguments.Any(ValueRules.HasVariable); i++)
        {
            bool hasSign = call.Arguments[i] is ['+' or '-', ..];
            string word = call.Arguments[i][(hasSign ? 1 : 0)..];
            string? fault = OptionsState.Parse(word) switch
            {
                null => $"'{Problem.Brief(word)}' is not one of: All, None, ExecCGI, FollowSymLinks, Includes, IncludesNOEXEC, Indexes, MultiViews, SymLinksIfOwnerMatch",
                _ when i > 0 && hasSign != signed && !(hasSign && startsWhole) => "either every option has + or -, or none has",
                _ when ValueRules.IsOneOf(word, "all none") && (i > 0 || hasSign) => $"{word} must come first, with no + or -",
                { } option when !call.AllowedOptions.HasFlag(option) => $"AllowOverride does not allow the option {word} here; it must be named, as in Options=All,{word}",
                _ => null,
            };
            if (fault is not null)
            {
                call.Refuse(fault, i);
                return;
            }

            signed |= hasSign;
        }
    }

    public static void AllowOverride(DirectiveCall call)
    {
        OverrideRules.None.With(call.Arguments, out int wrong);
        if (wrong >= 0)
        {
            call.Refuse($"'{Problem.Brief(call.Arguments[wrong])}' is not one of: All, None, AuthConfig, FileInfo, Indexes, Limit, Options[=Option,…], Nonfatal=…", wrong);
        }
    }

    public static void Listen(DirectiveCall call)
    {
        if (call.Arguments.Count > 2)
        {
            ValueRules.Count(call, "an address with a port, and at most a protocol");
        }
        else if (HostAddress.OfListen(call.Arguments[0]) is not { } address)
        {
            call.Refuse($"'{Problem.Brief(call.Arguments[0])}' is not a port from 1 to 65535, nor an address with one, such as 192.0.2.1:80 or [::1]:80", 0);
        }
        else if (call.State<Dictionary<HostAddress, Directive>>() is var seen && !seen.TryAdd(address, call.Directive))
        {
            call.Refuse($"the server already listens there, by the line at {seen[address].Location}", 0);
        }
    }

    public static void LogLevel(DirectiveCall call)
    {
        ModuleSet modules = call.Config.State.Modules;
        for (int i = 0; i < call.Arguments.Count && call.Arguments[i] != ""; i++)
        {
            int colon = call.Arguments[i].LastIndexOf(':');
            ValueRules.RequireOneOf(call, i, call.Arguments[i][(colon + 1)..], Levels);
            if (colon >= 0 && call.Arguments[i][..colon] is var module && !modules.Matches(module) && !modules.Has(module) && !module.StartsWith("mpm_", StringComparison.Ordinal))
            {
                call.Refuse($"the module '{Problem.Brief(module)}' is not loaded", i);
            }
        }
    }

    public static void ErrorDocument(DirectiveCall call)
    {
        if (!IsStatus(LeadingNumber(call.Arguments[0])))
        {
            call.Refuse($"'{Problem.Brief(call.Arguments[0])}' is not a status code that httpd knows", 0);
        }
    }

    public static void ServerName(DirectiveCall call)
    {
        if (Patterns.Wildcard.IsPattern(call.Arguments[0]))
        {
            call.Refuse("it takes one name with no wildcard or brackets; put patterns into ServerAlias", 0);
        }
        else if (Hosts.ServerNames.Split(call.Arguments[0]).Port is < 1 or > 65535)
        {
            call.Refuse("the port must be from 1 to 65535", 0);
        }
    }
}
