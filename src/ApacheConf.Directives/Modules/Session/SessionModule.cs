using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Session;

/// <summary>mod_session and mod_usertrack, which both keep a cookie.</summary>
internal sealed class SessionModule : Module
{
    public SessionModule()
        : base("session")
    {
        ChecksFirst("SessionExpiryUpdateInterval", NotNegative);
        Checks("SessionCookieName SessionCookieName2 SessionDBDCookieName SessionDBDCookieName2", CheckCookie);
        Checks("SessionDBDCookieName SessionDBDCookieName2", line => line.Judge(0, Unless(name => !name.Contains(';'), "a name without a semicolon")));
        ChecksFirst("CookieDomain", Unless(IsDomain, "a domain with a dot before it and one inside it"));
        ChecksFirst("CookieStyle", OneOf("Netscape", "Cookie", "RFC2109", "Cookie2", "RFC2965"));
        ChecksFirst("CookieSameSite", OneOf("Strict", "Lax", "None"));
        ChecksFirst("CookieExpires", Unless(IsLifetime, "a number of seconds, or a time such as \"2 weeks 3 days\""));
    }

    // mod_session splits the line itself, so quotes are part of the name.
    private static void CheckCookie(Line line)
    {
        if (line.Count == 0)
        {
            line.RefuseCount("a cookie's name, and any attributes");
        }

        line.Judge(0, _ => FormField(line.Directive.Value.Split(' ', '\t')[0]));
    }

    private static bool IsDomain(string name) => name is ['.', .. var rest] && rest.Contains('.');

    // mod_usertrack looks only at the first letters of each word.
    private static bool IsLifetime(string text)
    {
        if (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1]))
        {
            return true;
        }

        string[] words = text.Lower().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Skip(words is [['p', ..], ..] ? 1 : 0).Chunk(2).All(pair =>
            pair is [[>= '0' and <= '9', ..], ['y' or 'w' or 'd' or 'h' or 's', ..] or ['m', 'o' or 'i', ..]]);
    }
}
