using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Others;

/// <summary>The modules of httpd that have only a value or two to judge.</summary>
internal sealed class SmallModuleChecks : CheckSet
{
    public SmallModuleChecks()
    {
        At("Action", 2, OneOf("virtual"));
        First("Script", Unless(method => method != "TRACE", "a method that a script may take"));
        First("CGIScriptTimeout CGIDScriptTimeout", Duration());
        Since2472("ScriptLogBuffer ScriptLogLength", Length);
        First("DBDriver", Exact("pgsql", "mysql", "sqlite2", "sqlite3", "oracle", "freetds", "odbc"));
        First("DBDMin DBDKeep DBDMax DBDExptime", Unless(text => text.All(char.IsAsciiDigit), "a number"));
        First("DavMinTimeout", NotNegative);
        Add("Dav", CheckDav);
        First(
            "HeartbeatMaxServers",
            Unless(text => Numbers.Leading(text) is 0 or >= 10, "0, or a number of at least 10"));
        First("HeartbeatAddress HeartbeatListen", Unless(HasPort, "an address with a port"));
    }

    private static bool HasPort(string text) =>
        text.LastIndexOf(':') is > 0 and var colon && Split(text[(colon + 1)..]) is ( > 0 and <= 65535, "");

    private static void CheckDav(Line line)
    {
        if (!line[0].Is("off"))
        {
            line.Require(OfferKind.Dav, line[0].Is("on") ? "filesystem" : line[0], 0);
        }
    }
}
