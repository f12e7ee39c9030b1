using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Negotiation;

/// <summary>mod_negotiation's keywords.</summary>
internal sealed class NegotiationChecks : CheckSet
{
    public NegotiationChecks() => Each("ForceLanguagePriority", OneOf("None", "Prefer", "Fallback"));
}
