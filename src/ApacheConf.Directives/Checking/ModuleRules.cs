using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Checking;

/// <summary>The values of mod_headers, mod_ssl, mod_expires, mod_setenvif and mod_md.</summary>
internal static class ModuleRules
{
    public static void Header(DirectiveCall call)
    {
        bool isResponse = call.Directive.Is("Header");
        int at = isResponse && ValueRules.IsOneOf(call.Arguments[0], "always onsuccess") ? 1 : 0;
        string action = call.Arguments.ElementAtOrDefault(at)?.ToLowerInvariant() ?? "";
        string actions = "set setifempty add append merge unset edit edit* note" + (isResponse ? " echo" : "");
        if (!ValueRules.IsOneOf(action, actions))
        {
            ValueRules.RequireOneOf(call, at, action, actions);
            return;
        }

        int values = action is "edit" or "edit*" ? 2 : action is "unset" or "echo" ? 0 : 1;
        int condition = at + 2 + values;
        if ((values > 0 && call.Arguments.Count < condition) || call.Arguments.Count > condition + 1)
        {
            ValueRules.Count(call, $"{action}, a header's name{values switch { 2 => ", a regex, a replacement", 1 => ", one value (in quotes, if it has spaces)", _ => "" }} and at most one condition");
            return;
        }

        if (values == 2 || action == "echo")
        {
            ValueRules.Regex(call, values == 2 ? at + 2 : at + 1);
        }

        if (call.Arguments.ElementAtOrDefault(condition) is { } clause && !clause.Equals("early", StringComparison.OrdinalIgnoreCase) && !ValueRules.IsCondition(clause))
        {
            call.Refuse("what follows the value must be early, env=NAME or expr=…; put quotes round a value with spaces", condition);
        }
        else if (values == 1 && UnknownFormat(call.Arguments[at + 2]) is { } format)
        {
            call.Refuse($"%{format} is no format of mod_headers; write %% for a percent sign", at + 2);
        }
    }

    public static void Expires(DirectiveCall call)
    {
        int last = call.Arguments.Count - 1;
        if (last == 1 && !call.Arguments[0].Contains('/'))
        {
            call.Refuse("the first argument must be a media type, such as image/png", 0);
        }
        else if (call.Arguments[last] is not ['A' or 'M', ..] && !IsInterval(call.Arguments[last]))
        {
            call.Refuse("the time must be like \"access plus 1 month 2 days\", \"modification plus 5 minutes\" or A3600", last);
        }
    }

    public static void SslProtocol(DirectiveCall call)
    {
        for (int i = 0; i < call.Arguments.Count; i++)
        {
            // SSLv2 can still be taken away. Whether SSLv3 can be added depends on the build of OpenSSL.
            if (!call.Arguments[i].Equals("-SSLv2", StringComparison.OrdinalIgnoreCase))
            {
                ValueRules.RequireOneOf(call, i, call.Arguments[i] is ['+' or '-', .. var name] ? name : call.Arguments[i], "all SSLv3 TLSv1 TLSv1.1 TLSv1.2 TLSv1.3");
            }
        }
    }

    public static void SetEnvIf(DirectiveCall call, int pattern)
    {
        if (call.Arguments.Count < pattern + 2)
        {
            ValueRules.Count(call, (pattern == 1 ? "an attribute, " : "") + "a regex and at least one variable");
        }
        else
        {
            ValueRules.Regex(call, pattern);
        }
    }

    public static void ManagedMember(DirectiveCall call)
    {
        if (!call.Place.IsOpaque && !(call.Arguments is [var mode] && ValueRules.IsOneOf(mode, "auto manual")))
        {
            call.Report(Findings.WrongPlace($"{call.Definition} with names", "outside <MDomainSet>", "There it takes only auto or manual."));
        }
    }

    // mod_expires looks only at the first letters of each word, and stops at an empty one.
    private static bool IsInterval(string code)
    {
        string[] words = [.. WordGrammar.Standard.Texts(Encoding.UTF8.GetBytes(code.ToLowerInvariant())).TakeWhile(word => word != "")];
        return words is [['a' or 'n' or 'm', ..], .. var rest] && rest.Skip(rest is [['p', ..], ..] ? 1 : 0).Chunk(2)
            .All(pair => pair is [[>= '0' and <= '9', ..], ['y' or 'w' or 'd' or 'h' or 's', ..] or ['m', 'o' or 'i', ..]]);
    }

    private static char? UnknownFormat(string value)
    {
        for (int i = 0; i < value.Length - 1 && !value.StartsWith("expr=", StringComparison.Ordinal); i++)
        {
            if (value[i] == '%')
            {
                i = value[i + 1] == '{' ? value.IndexOf('}', i) + 1 : i + 1;
                if (i == 0 || i == value.Length || !"%Dtlibes".Contains(value[i]))
                {
                    return i == 0 || i == value.Length ? '{' : value[i];
                }
            }
        }

        return null;
    }
}
