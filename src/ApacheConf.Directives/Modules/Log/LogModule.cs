using System.Collections.Concurrent;
using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Log;

/// <summary>mod_log_config. No answer depends on it, so no request reads its lines.</summary>
internal sealed class LogModule : Module
{
    private LogModule()
        : base("log_config")
    {
        Checks("LogFormat", line => CheckFormat(line, 0));
        Checks("CustomLog GlobalLog", CheckLog);
        Describes("LogFormat", line => new LogFormat(line.Directive));
        Describes("CustomLog TransferLog GlobalLog", ParseLog);
    }

    public static LogModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.Defines("LogFormat", 1, NameKind.LogFormat);
        hints.Uses("CustomLog GlobalLog", 1, NameKind.LogFormat);
    }

    /// <summary>The directive that does what httpd 2.2's <c>CookieLog</c> did.</summary>
    public static string CookieLogSuccessor => "CustomLog";

    /// <summary>Whether a line's first argument is a log file, or a program to which a log is piped.</summary>
    public static bool IsLog(Directive line) => line.Is("CustomLog") || line.Is("TransferLog") || line.Is("ErrorLog");

    /// <summary>A server's own logs or, where it has none, the main server's; then each <c>GlobalLog</c>.</summary>
    public static AccessLog[] LogsOf(ServerLines server)
    {
        // An inherited TransferLog takes the host's format, and an inherited CustomLog keeps its own.
        ServerLines main = server.Main ?? server;
        IReadOnlyList<Directive> mainFormats = main.Own("LogFormat");
        Directive[] formats = [.. server.MainThenOwn("LogFormat")];
        IEnumerable<AccessLog> logs = WithTarget(server.Own("CustomLog", "TransferLog")) is [_, ..] own
            ? own.Select(line => new AccessLog(line, formats))
            : WithTarget(main.Own("CustomLog", "TransferLog")).Select(line => new AccessLog(line, line.Is("TransferLog") ? formats : mainFormats));
        return [.. logs, .. WithTarget(main.Own("GlobalLog")).Select(line => new AccessLog(line, mainFormats))];

        static Directive[] WithTarget(IReadOnlyList<Directive> lines) => [.. lines.Where(line => line.Arguments.Count > 0)];
    }

    public static LineCondition? ParseCondition(Line line) => line.Count == 3
        ? LineCondition.Parse(line, 2, "what follows the format must be env=NAME or expr=…; put quotes round a format with spaces")
        : null;

    public override IEnumerable<IDirectiveValue> InForce(Scope scope)
    {
        IEnumerable<LogFormat> formats = scope.Layers.SelectMany(this.DescribedIn<LogFormat>).Reverse().DistinctBy(format => format.Nickname?.Lower());
        ScopeLayer? server = scope.Layers.LastOrDefault(layer => layer.IsServer);
        return [.. formats.Reverse(), .. server is null ? [] : LogsOf(new ServerLines(server.Section))];
    }

    private static AccessLog ParseLog(Line line)
    {
        ParseCondition(line);
        return new AccessLog(line.Directive, [.. Scope.Of(line.Directive).All("LogFormat")]);
    }

    private static void CheckLog(Line line)
    {
        ParseCondition(line);
        if (line.Count > 1 && !line.IsFaulty)
        {
            CheckFormat(line, 1);
        }
    }

    private static void CheckFormat(Line line, int index)
    {
        if (UnknownVariables.AreIn(line[index]))
        {
            return;
        }

        // Thousands of hosts repeat a few formats.
        KnownFormats known = line.Server.Config.Cache.GetOrAdd(line, _ => new KnownFormats());
        foreach (LogField field in known.GetOrAdd(line[index], LogFormatGrammar.Parse).TakeWhile(_ => !line.IsFaulty))
        {
            if (field.Code == "")
            {
                line.Refuse("the format ends inside an item; write %% for a percent sign", index);
            }
            else if (field.Code is { } item)
            {
                CheckItem(line, index, item, ModuleOf(item));
            }
        }
    }

    private static void CheckItem(Line line, int index, string item, string? module)
    {
        if (line.Server.MayHaveOtherModules)
        {
            return;
        }

        if (module is null)
        {
            line.Refuse($"%{item} is no log format item; write %% for a percent sign", index);
        }
        else if (!line.Server.Modules.Has(module))
        {
            line.Report(Findings.NotLoaded($"The log format item %{item}", module), index);
        }
    }

    private static string? ModuleOf(string item) => item switch
    {
        "I" or "O" or "S" or "^FB" => "logio",
        "^ti" or "^to" => "log_config",
        [var letter] when "aAbBCDefhHiklLmnopPqrRstTuUvVX".Contains(letter) => "log_config",
        _ => ProviderTable.ModulesWith(ProviderKind.LogFormat, item).FirstOrDefault(),
    };

    private sealed class KnownFormats : ConcurrentDictionary<string, IReadOnlyList<LogField>>;
}
