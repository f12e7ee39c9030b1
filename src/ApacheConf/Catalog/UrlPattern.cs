using ApacheConf.Patterns;

namespace ApacheConf.Catalog;

/// <summary>The URLs that a line such as <c>Alias</c> or <c>ProxyPassMatch</c> takes.</summary>
internal sealed record UrlPattern(string Text, UrlPattern.Forms Form)
{
    // Stands for any longer URL.
    private const string Below = "/zq9/zq9";

    private static readonly string[] OptionalGroups = ["|", "(?", ")?", ")*", ")+", "){"];

    public enum Forms
    {
        Prefix,
        Regex,
        Remote,
    }

    public string Key => Form == Forms.Regex ? $"~{Text}" : Text;

    /// <summary>Whether the line keeps its URLs from the lines after it, as <c>ProxyPass /a !</c> does.</summary>
    private bool IsExclusion { get; init; }

    // For a regex, the text that every match starts with.
    private string Start => Form == Forms.Regex ? LiteralStart(Text) : Text;

    /// <summary>
    /// The pattern among a line's arguments; null for the form that takes it from a <c>&lt;Location&gt;</c>.
    /// </summary>
    public static UrlPattern? Of(KeyRule rule, string[] arguments)
    {
        bool isExclusion = rule is KeyRule.ProxyPrefix or KeyRule.ProxyRegex && arguments.Contains("!");
        if (rule == KeyRule.ProxyPrefix && arguments is ["~", var regex, _, ..])
        {
            return new UrlPattern(regex, Forms.Regex) { IsExclusion = isExclusion };
        }

        string? text = rule switch
        {
            KeyRule.RedirectPrefix or KeyRule.RedirectRegex => RedirectedPath(arguments),
            KeyRule.ProxyPrefix or KeyRule.ProxyRegex when arguments.Length > 1 && IsProxyOption(arguments[1]) => null,
            _ => arguments.Length > 1 ? arguments[0] : null,
        };
        Forms form = rule switch
        {
            KeyRule.Regex or KeyRule.RedirectRegex or KeyRule.ProxyRegex => Forms.Regex,
            KeyRule.Remote => Forms.Remote,
            _ => Forms.Prefix,
        };
        return text is null ? null : new UrlPattern(text, form) { IsExclusion = isExclusion };
    }

    /// <summary>
    /// Whether this pattern, coming first, takes the URLs that <paramref name="later"/> is written for.
    /// </summary>
    public bool Hides(UrlPattern later, TimeSpan regexTimeout)
    {
        if (Form == Forms.Remote)
        {
            string start = Text.Contains(':', StringComparison.Ordinal) ? Text : $"{Text}:";
            return Text == "*" || later.Start.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        }

        if (Form == Forms.Prefix)
        {
            return IsPrefixOf(later.Start);
        }

        // \.php$ takes only some URLs below /static, but they are the ones that excluding /static is for.
        bool isWider = later.Start.Length > Start.Length && later.Start.StartsWith(Start, StringComparison.Ordinal);
        if (later.IsExclusion && !IsExclusion && isWider)
        {
            return true;
        }

        PcrePattern regex = new(Text, regexTimeout);
        if (regex.GroupsIn(later.Start) is null or [])
        {
            return false;
        }

        // ^/$ takes one URL of the many below /. It is the narrower of the two, and stays first.
        bool takesLongerUrls = regex.GroupsIn(later.Start.TrimEnd('/') + Below) is [_, ..];
        return takesLongerUrls || (later.Form == Forms.Prefix && !later.Hides(this, regexTimeout));
    }

    private static string? RedirectedPath(string[] arguments)
    {
        string status = arguments[0].ToLowerInvariant();
        bool needsTarget = status is "permanent" or "temp" or "seeother" or ['3', _, _];
        bool isStatus = needsTarget || status is "gone" or [>= '0' and <= '9', _, _];
        return arguments.Length switch
        {
            1 => null,
            2 when needsTarget => null,
            2 when !isStatus => arguments[0],
            _ => arguments[1],
        };
    }

    private static bool IsProxyOption(string word) =>
        word.ToLowerInvariant() is "nocanon" or "interpolate" or "noquery"
        || (word.Contains('=', StringComparison.Ordinal) && word.Split('=')[0].All(char.IsAsciiLetterOrDigit));

    private static string LiteralStart(string regex)
    {
        if (!regex.StartsWith('^') || HasOuterAlternative(regex))
        {
            return "/";
        }

        // A group that must match, and in one way only, changes nothing about how a match starts.
        bool hasPlainGroups = !OptionalGroups.Any(mark => regex.Contains(mark, StringComparison.Ordinal));
        string start = "";
        for (int i = 1; i < regex.Length; i++)
        {
            bool isEscaped = regex[i] == '\\' && i + 1 < regex.Length && !char.IsAsciiLetterOrDigit(regex[i + 1]);
            if (hasPlainGroups && regex[i] is '(' or ')')
            {
                continue;
            }

            if (isEscaped)
            {
                i++;
            }
            else if (@"\.[()|?*+{$^".Contains(regex[i], StringComparison.Ordinal))
            {
                // A quantifier makes the character before it uncertain.
                start = regex[i] is '?' or '*' or '{' && start != "" ? start[..^1] : start;
                break;
            }

            start += regex[i];
        }

        return start == "" ? "/" : start;
    }

    private static bool HasOuterAlternative(string regex)
    {
        int depth = 0;
        for (int i = 0; i < regex.Length; i++)
        {
            switch (regex[i])
            {
                case '\\':
                    i++;
                    break;
                case '(':
                    depth++;
                    break;
                case ')':
                    depth--;
                    break;
                case '|' when depth == 0:
                    return true;
            }
        }

        return false;
    }

    // httpd matches whole segments: /app takes /app/x and not /apple.
    private bool IsPrefixOf(string path) =>
        path.StartsWith(Text, StringComparison.Ordinal)
        && (Text.EndsWith('/') || path.Length == Text.Length || path[Text.Length] == '/');
}
