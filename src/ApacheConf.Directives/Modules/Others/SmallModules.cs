using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Others;

/// <summary>The modules of httpd that have only a value or two to judge.</summary>
internal sealed class SmallModules : Module
{
    public SmallModules()
        : base("small")
    {
        ChecksAt("Action", 2, OneOf("virtual"));
        ChecksFirst("Script", Unless(method => method != "TRACE", "a method that a script may take"));
        ChecksFirst("CGIScriptTimeout CGIDScriptTimeout", Duration());
        ChecksFirstSince2472("ScriptLogBuffer ScriptLogLength", Length);
        ChecksFirst("DBDriver", Exact("pgsql", "mysql", "sqlite2", "sqlite3", "oracle", "freetds", "odbc"));
        ChecksFirst("DBDMin DBDKeep DBDMax DBDExptime", Unless(text => text.All(char.IsAsciiDigit), "a number"));
        ChecksFirst("DavMinTimeout", NotNegative);
        Checks("Dav", CheckDav);
        ChecksFirst(
            "HeartbeatMaxServers",
            Unless(text => Numbers.Leading(text) is 0 or >= 10, "0, or a number of at least 10"));
        ChecksFirst("HeartbeatAddress HeartbeatListen", Unless(HasPort, "an address with a port"));
    }

    private static bool HasPort(string text) =>
        text.LastIndexOf(':') is > 0 and var colon && Split(text[(colon + 1)..]) is ( > 0 and <= 65535, "");

    private static void CheckDav(Line line)
    {
        if (!line[0].Is("off"))
        {
            line.Require(ProviderKind.Dav, line[0].Is("on") ? "filesystem" : line[0], 0);
        }
    }
}
