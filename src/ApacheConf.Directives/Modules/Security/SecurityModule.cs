using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Security;

/// <summary>ModSecurity 2: its switches, and the frame of its rules. What a rule tests is not read.</summary>
internal sealed class SecurityModule : Module
{
    public SecurityModule()
        : base("security2")
    {
        ChecksFirst("SecRuleEngine SecConnEngine", OneOf("On", "Off", "DetectionOnly"));
        ChecksFirst("SecAuditEngine", OneOf("On", "Off", "RelevantOnly"));
        ChecksFirst("SecRequestBodyAccess SecResponseBodyAccess SecStatusEngine SecXmlExternalEntity", OnOrOff);
        ChecksFirst("SecRequestBodyLimitAction SecResponseBodyLimitAction", OneOf("Reject", "ProcessPartial"));
        ChecksFirst("SecAuditLogType", OneOf("Serial", "Concurrent"));
        ChecksFirst("SecDebugLogLevel", Number(0, 9));
        ChecksFirst(
            "SecRequestBodyLimit SecRequestBodyNoFilesLimit SecRequestBodyInMemoryLimit SecResponseBodyLimit",
            Size(1));
        Checks("SecRule SecAction", CheckIdentifier);
        Checks("SecRuleScript", line => line.State<Chain>().IsOpen = true);
    }

    // A rule that continues a chain has no id of its own.
    private static void CheckIdentifier(Line line)
    {
        Chain chain = line.State<Chain>();
        string actions = line.Arguments.ElementAtOrDefault(line.Is("SecRule") ? 2 : 0) ?? "";
        string[] names = Array.ConvertAll(actions.Lower().Split(','), action => action.Cut(':').Before.Trim());
        if (!chain.IsOpen && !names.Contains("id") && !line.Server.LacksFiles)
        {
            line.Refuse("the rule needs an id among its actions, as in \"id:1000,deny\"");
        }

        chain.IsOpen = names.Contains("chain") || UnknownVariables.AreIn(actions);
    }

    private sealed class Chain
    {
        public bool IsOpen { get; set; }
    }
}
