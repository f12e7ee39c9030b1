using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Lua;

/// <summary>mod_lua's settings. The scripts are not read.</summary>
internal sealed class LuaModule : Module
{
    private static readonly ValueRule Turn = OneOf("early", "late");

    public LuaModule()
        : base("lua")
    {
        ChecksFirst("LuaScope", Exact("once", "request", "conn", "thread", "server"));
        ChecksFirst("LuaInherit", OneOf("none", "parent-first", "parent-last"));
        ChecksFirst("LuaCodeCache", OneOf("never", "stat", "forever"));
        ChecksAt("LuaHookTranslateName LuaHookAccessChecker LuaHookAuthChecker", 2, Turn);
        ChecksAt("<LuaHookPreTranslateName> <LuaHookTranslateName> <LuaHookMapToStorage> <LuaQuickHandler>", 1, Turn);
        ChecksAt("<LuaHookAccessChecker> <LuaHookCheckUserID> <LuaHookAuthChecker>", 1, Turn);
        ChecksAt("<LuaHookTypeChecker> <LuaHookFixups>", 1, Turn);
        Checks("LuaMapHandler", line => line.Regex(0));
        Refuses("LuaHookInsertFilter", "httpd does not implement it");
    }
}
