using ApacheConf.Directives.Values;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Lua;

/// <summary>mod_lua's settings. The scripts are not read.</summary>
internal sealed class LuaChecks : CheckSet
{
    private static readonly ValueRule Turn = OneOf("early", "late");

    public LuaChecks()
    {
        First("LuaScope", Exact("once", "request", "conn", "thread", "server"));
        First("LuaInherit", OneOf("none", "parent-first", "parent-last"));
        First("LuaCodeCache", OneOf("never", "stat", "forever"));
        At("LuaHookTranslateName LuaHookAccessChecker LuaHookAuthChecker", 2, Turn);
        At("<LuaHookPreTranslateName> <LuaHookTranslateName> <LuaHookMapToStorage> <LuaQuickHandler>", 1, Turn);
        At("<LuaHookAccessChecker> <LuaHookCheckUserID> <LuaHookAuthChecker>", 1, Turn);
        At("<LuaHookTypeChecker> <LuaHookFixups>", 1, Turn);
        Add("LuaMapHandler", line => line.Regex(0));
        Refused("LuaHookInsertFilter", "httpd does not implement it");
    }
}
