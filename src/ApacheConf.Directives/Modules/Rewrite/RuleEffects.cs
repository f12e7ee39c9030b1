using System.Globalization;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>What the flags <c>[E]</c> and <c>[CO]</c> do.</summary>
internal static class RuleEffects
{
    private const int FieldsBeforeSameSite = 7;

    public static void SetVariables(Request request, RewriteRule rule, Expansion expansion)
    {
        foreach (RewriteTemplate template in rule.Parsed.Variables)
        {
            int mark = request.Exchange.Doubts.Mark;
            ByteString text = expansion.Expand(rule.Source, template);
            if (text.StartsWith('!'))
            {
                request.Environment.Remove(text[1..].ToString());
                continue;
            }

            (ByteString name, ByteString? value) = text.Cut(':');
            bool nameIsFixed = template.Text.Begins(name + ":");
            request.Environment.Set(name.ToString(), value ?? "", nameIsFixed ? request.Exchange.Doubts.TakeSince(mark) : null);
            request.Note(rule.Source, "sets the variable {0}", name);
        }
    }

    public static void SetCookies(Request request, RewriteRule rule, Expansion expansion)
    {
        foreach (RewriteTemplate template in rule.Parsed.Cookies)
        {
            ByteString text = expansion.Expand(rule.Source, template);

            // An empty field is no field, so those after it move up.
            ByteString[] fields = text.Split(text.StartsWith(';') && !request.IsBefore(RewriteChanges.CookieSeparator) ? ';' : ':', StringSplitOptions.RemoveEmptyEntries);
            fields = fields.Length > FieldsBeforeSameSite && request.IsBefore(RewriteChanges.SameSite) ? fields[..FieldsBeforeSameSite] : fields;
            if (fields.Length >= 3 && request.Exchange.Marks.Add(("rewrite-cookie " + fields[0]).ToString()))
            {
                Request top = request;
                while (top.Parent is not null)
                {
                    top = top.Parent;
                }

                top.AlwaysHeaders.Add("Set-Cookie", Cookie(fields, request.Exchange.Time));
            }
        }
    }

    // The fields are name, value, domain, minutes, path, secure, httponly and samesite.
    private static ByteString Cookie(ByteString[] fields, DateTimeOffset now)
    {
        ByteString? Field(int index) => fields.ElementAtOrDefault(index);
        bool IsSet(int index, string word) => Field(index).Is("true") || Field(index) == "1" || Field(index).Is(word);

        ByteString cookie = $"{fields[0]}={fields[1]}; path={Field(4) ?? "/"}; domain={fields[2]}";
        long minutes = Math.Clamp(Numbers.LeadingLong(Field(3)?.ToString()), -500_000_000, 2_000_000_000);
        if (minutes != 0)
        {
            DateTime expiry = now.UtcDateTime.AddMinutes(minutes);
            cookie += "; expires=" + expiry.ToString("ddd, dd-MMM-yyyy HH:mm:ss 'GMT'", CultureInfo.InvariantCulture);
        }

        // httpd ends the text at the first flag that is not set, so HttpOnly needs secure.
        if (IsSet(5, "secure"))
        {
            cookie += IsSet(6, "HttpOnly") ? "; secure; HttpOnly" : "; secure";
        }

        return Field(7) is { } sameSite && sameSite != "0" && !sameSite.Is("false") ? cookie + "; SameSite=" + sameSite : cookie;
    }
}
