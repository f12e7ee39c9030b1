using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Checking;

/// <summary>The headers of the core's sections.</summary>
internal static class SectionRules
{
    public static void Path(DirectiveCall call)
    {
        Directive section = call.Directive;
        int pattern = SectionKinds.PatternIndex(section);

        // A proxy's URL may be followed by key=value words.
        bool hasParameters = SectionKinds.Of(section) == DirectiveContexts.Proxy && call.Arguments.Skip(1).All(word => word.Contains('='));
        if (call.Arguments.Count > pattern + 1 && !hasParameters)
        {
            ValueRules.Count(call, "one path or pattern; put quotes round one with spaces");
        }
        else if (SectionKinds.IsRegex(section))
        {
            ValueRules.Regex(call, pattern);
        }
    }

    public static void If(DirectiveCall call)
    {
        Directive section = call.Directive;
        if (call.Arguments.Count > (section.Is("Else") ? 0 : 1))
        {
            ValueRules.Count(call, section.Is("Else") ? "no arguments" : "one expression; put quotes round it");
        }

        // The <If> need not be the line before: httpd looks at the latest of the three in this section.
        LatestBranch latest = call.State<LatestBranch>();
        if (!section.Is("If") && latest.Section?.Is("Else") != false)
        {
            call.Report(Findings.WrongPlace(call.Definition.ToString(), "without an <If> or <ElseIf> before it in the same section", "Add one, or make this an <If>."));
        }

        latest.Section = section;
    }

    public static void Limit(DirectiveCall call)
    {
        if (call.Directive.Is("Limit") && call.Arguments.ToList().IndexOf("TRACE") is >= 0 and int trace)
        {
            call.Refuse("TRACE cannot be limited; use TraceEnable", trace);
            return;
        }

        // One name stands for all the methods that no section lists.
        string[] covered = [.. call.Place.Limits.Append(call.Directive).SelectMany(limit => limit.Arguments).Append(" other").Where(call.AppliesTo)];
        int kept = covered.Count(method => SectionKinds.Covers(call.Directive, method));
        if (call.Place.Limits.Count > 0 && (kept == 0 || kept == covered.Length))
        {
            call.Refuse(kept == 0 ? "it covers none of the methods of the section around it" : "it narrows nothing of the section around it");
        }
    }

    public static void VirtualHost(DirectiveCall call)
    {
        for (int i = 0; i < call.Arguments.Count; i++)
        {
            HostAddress? address = HostAddress.OfVirtualHost(call.Arguments[i]);
            if (address is { IsUnresolvable: true })
            {
                call.Report(Findings.IgnoredAddress(call.Arguments[i]), i);
            }
            else if (call.Arguments[i] != "" && address is null)
            {
                call.Refuse($"'{Problem.Brief(call.Arguments[i])}' is not an address such as *:80, 192.0.2.1:443 or [2001:db8::1]:80", i);
            }
        }
    }

    private sealed class LatestBranch
    {
        public Directive? Section { get; set; }
    }
}
