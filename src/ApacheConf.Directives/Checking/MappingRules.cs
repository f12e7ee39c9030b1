using ApacheConf.Directives.Hosts;
using static ApacheConf.DirectiveContexts;

namespace ApacheConf.Directives.Checking;

/// <summary>mod_alias and mod_proxy, whose directives take one form for a server and a shorter one inside <c>&lt;Location&gt;</c>.</summary>
internal static class MappingRules
{
    public static void Alias(DirectiveCall call)
    {
        if (call.Arguments is [_, not ""] && call.Place.IsPerDirectory)
        {
            ValueRules.Misplaced(call, "with a URL path", call.Place.Base, "Move it to the server or virtual host.");
        }
        else if (call.Arguments is not [_, not ""] && !call.Place.IsPerDirectory)
        {
            ValueRules.Count(call, "a URL path and a file path, outside <Location>");
        }
    }

    public static void Redirect(DirectiveCall call)
    {
        RedirectForm form = RedirectForm.Of(call.Directive, call.Place.IsPerDirectory);
        if (form.Fault is { } fault)
        {
            call.Refuse(fault);
        }
        else if (form.PatternIndex >= 0 && call.Directive.Is("RedirectMatch"))
        {
            ValueRules.Regex(call, form.PatternIndex);
        }
    }

    public static void ProxyPass(DirectiveCall call)
    {
        ProxyForm form = ProxyForm.Of(call.Directive, call.Place.IsPerDirectory);
        if (form.Url is null)
        {
            ValueRules.Count(call, "a URL path and a URL, outside <Location>");
        }
        else if (form.Stray >= 0 && call.Place.IsPerDirectory && form.Url.StartsWith('/'))
        {
            ValueRules.Misplaced(call, "with a URL path", call.Place.Base, "Leave the path out: the section gives it.");
        }
        else if (form.Stray >= 0)
        {
            call.Refuse($"'{Problem.Brief(call.Arguments[form.Stray])}' is neither key=value nor one of: nocanon, interpolate, noquery", form.Stray);
        }
        else if (form.Url != "!" && !RedirectForm.IsUrl(form.Url))
        {
            call.Refuse("the target must be a URL, or !");
        }
        else if (form.IsRegex && form.PatternIndex >= 0)
        {
            ValueRules.Regex(call, form.PatternIndex);
        }
    }

    public static void BalancerMember(DirectiveCall call)
    {
        bool namesBalancer = call.Arguments[0].StartsWith("balancer:", StringComparison.OrdinalIgnoreCase);
        if (call.Place.IsPerDirectory ? namesBalancer : call.Arguments.Count < 2)
        {
            ValueRules.Count(call, "a member's URL inside <Proxy>, and a balancer's URL before it elsewhere");
        }
    }

    public static void ProxyPassReverse(DirectiveCall call)
    {
        int count = call.Arguments.Count(word => !word.Equals("interpolate", StringComparison.OrdinalIgnoreCase));
        if (call.Place.IsPerDirectory ? call.Arguments is [_, var second, ..] && !second.Equals("interpolate", StringComparison.OrdinalIgnoreCase) : count < 2)
        {
            ValueRules.Count(call, call.Place.Base is Server or DirectiveContexts.VirtualHost ? "a URL path and a URL, outside <Location>" : "only a URL inside a section");
        }
    }
}
