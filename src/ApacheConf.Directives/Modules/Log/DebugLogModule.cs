using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Log;

/// <summary>mod_log_debug.</summary>
internal sealed class DebugLogModule : Module
{
    private static readonly ValueRule Hook = OneOf(
        "log_transaction", "quick_handler", "handler", "translate_name", "pre_translate_name", "map_to_storage",
        "fixups", "type_checker", "check_access", "check_access_ex", "check_authn", "check_authz", "insert_filter",
        "all", "*");

    public DebugLogModule()
        : base("log_debug") => Checks("LogMessage", Check);

    private static void Check(Line line)
    {
        line.Template(line.Bytes(0), 0);
        for (int i = 1; i < line.Count && line[i] != ""; i++)
        {
            (ByteString key, ByteString? value) = line.Bytes(i).Cut('=');
            if (key.Is("expr") && value is not null)
            {
                line.Condition(value, i);
            }
            else
            {
                line.Judge(i, _ => key.Is("hook") && value is not null
                    ? Hook(value.ToString())
                    : "only hook=… and expr=… may follow");
            }
        }
    }
}
