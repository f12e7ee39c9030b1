namespace ApacheConf.Directives.Checking;

/// <summary>The values of mod_log_config.</summary>
internal static class LogRules
{
    private static readonly Dictionary<string, string> ItemModules = ValueRules.ByWord(
        ("log_config", "% a A b B C D e f h H i k l L m n o p P q r R s t T u U v V X ^ti ^to"),
        ("logio", "I O S ^FB"),
        ("ssl", "c x"));

    public static void LogFormat(DirectiveCall call) => Format(call, 0);

    public static void CustomLog(DirectiveCall call)
    {
        if (call.Arguments is [_, _, var clause] && !ValueRules.IsCondition(clause))
        {
            call.Refuse("what follows the format must be env=NAME or expr=…; put quotes round a format with spaces", 2);
        }
        else if (call.Arguments.Count > 1)
        {
            Format(call, 1);
        }
    }

    private static void Format(DirectiveCall call, int argument)
    {
        string format = call.Arguments[argument];
        if (ValueRules.HasVariable(format))
        {
            return;
        }

        for (int at = 0; format.IndexOf('%', at) is >= 0 and int start; at++)
        {
            at = AfterModifiers(format, start + 1);
            if (at == format.Length)
            {
                call.Refuse("the format ends inside an item; write %% for a percent sign", argument);
                return;
            }

            string item = format.Substring(at, format[at] == '^' && at + 2 < format.Length ? 3 : 1);
            string? module = item == "%" && at > start + 1 ? null : ItemModules.GetValueOrDefault(item);
            if (module is null && !ValueRules.MayHaveOtherModules(call))
            {
                call.Refuse($"%{item} is no log format item; write %% for a percent sign", argument);
                return;
            }

            if (module is not null && !call.Config.State.Modules.Has(module) && !ValueRules.MayHaveOtherModules(call))
            {
                call.Report(Findings.NotLoaded($"The log format item %{item}", module), argument);
                return;
            }
        }
    }

    private static int AfterModifiers(string format, int at)
    {
        while (at < format.Length && (format[at] is '!' or '<' or '>' or ',' or '{' || char.IsAsciiDigit(format[at])))
        {
            // httpd takes a whole run of closing braces as the end of a {name}.
            at = format[at] == '{' ? format.Length - format.AsSpan(format.IndexOf('}', at) is >= 0 and int end ? end : format.Length).TrimStart('}').Length : at + 1;
        }

        return at;
    }
}
