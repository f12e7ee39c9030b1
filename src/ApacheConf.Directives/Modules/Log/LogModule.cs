using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Log;

/// <summary>mod_log_config. No answer depends on it, so its lines are only checked; <see cref="AccessLog"/> reads them.</summary>
internal sealed class LogModule : Module
{
    private LogModule()
        : base("log_config")
    {
        Checks("LogFormat", line => CheckFormat(line, 0));
        Checks("CustomLog GlobalLog", CheckLog);
    }

    public static LogModule Instance { get; } = new();

    private static void CheckLog(Line line)
    {
        if (line.Count == 3)
        {
            LineCondition.Parse(line, 2, "what follows the format must be env=NAME or expr=…; put quotes round a format with spaces");
        }

        if (line.Count > 1 && !line.IsFaulty)
        {
            CheckFormat(line, 1);
        }
    }

    private static void CheckFormat(Line line, int index)
    {
        string format = line[index];
        int start = UnknownVariables.AreIn(format) ? -1 : format.IndexOf('%');
        while (start >= 0 && !line.IsFaulty)
        {
            int at = AfterModifiers(format, start + 1);
            if (at == format.Length)
            {
                line.Refuse("the format ends inside an item; write %% for a percent sign", index);
                return;
            }

            string item = format.Substring(at, format[at] == '^' && at + 2 < format.Length ? 3 : 1);
            CheckItem(line, index, item, item == "%" && at > start + 1 ? null : ModuleOf(item));
            start = format.IndexOf('%', at + 1);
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
        [var letter] when "%aAbBCDefhHiklLmnopPqrRstTuUvVX".Contains(letter) => "log_config",
        _ => ProviderTable.ModulesWith(ProviderKind.LogFormat, item).FirstOrDefault(),
    };

    private static int AfterModifiers(string format, int at)
    {
        while (at < format.Length && (format[at] is '!' or '<' or '>' or ',' or '{' || char.IsAsciiDigit(format[at])))
        {
            if (format[at++] == '{')
            {
                // httpd takes a whole run of closing braces as the end of a {name}.
                int end = format.IndexOf('}', at);
                at = end < 0 ? format.Length : format.Length - format.AsSpan(end).TrimStart('}').Length;
            }
        }

        return at;
    }
}
