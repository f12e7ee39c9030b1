using System.Buffers;
using System.Text;

namespace ApacheConf.Syntax;

/// <summary>
/// The inverse of <see cref="WordGrammar"/>: spells a value so that httpd reads back exactly that value.
/// </summary>
internal static class Quoting
{
    private static readonly SearchValues<char> Whitespace = SearchValues.Create(" \t\n\v\f\r");

    /// <summary>Null where mod_rewrite's rules cannot express the value.</summary>
    public static string? Spell(string value, WordGrammar grammar, bool inHeader, char preferredQuote = '\0')
    {
        bool needsQuotes = preferredQuote != '\0' || value is "" or ['"' or '\'' or '#', ..] or [.., '\\'];
        if (grammar == WordGrammar.Rewrite)
        {
            return SpellForRewrite(value, needsQuotes, preferredQuote);
        }

        needsQuotes |= value.AsSpan().ContainsAny(Whitespace)
            || value.Contains(@"\\", StringComparison.Ordinal)
            || (inHeader && value.Contains('>') && value.AsSpan().ContainsAnyExcept("<>=!"));
        return needsQuotes ? Quote(value, preferredQuote == '\0' ? '"' : preferredQuote) : value;
    }

    /// <summary>A trailing backslash would continue the line; a space after it prevents that and is not read.</summary>
    public static string Terminated(string line) => line.EndsWith('\\') ? line + " " : line;

    private static string Quote(string value, char quote)
    {
        StringBuilder text = new StringBuilder().Append(quote);
        for (int i = 0; i < value.Length; i++)
        {
            char next = i + 1 < value.Length ? value[i + 1] : quote;
            bool escape = value[i] == quote || (value[i] == '\\' && (next == '\\' || next == quote));
            text.Append(escape ? "\\" : "").Append(value[i]);
        }

        return text.Append(quote).ToString();
    }

    private static string? SpellForRewrite(string value, bool wantsQuotes, char preferredQuote)
    {
        bool canBeBare = value is not ("" or ['"' or '\'', ..] or [.., '\\']) && !Whitespace.Contains(value[^1])
            && !value.Where((c, i) => Whitespace.Contains(c) && (i == 0 || value[i - 1] != '\\')).Any();
        string quotes = preferredQuote == '\'' ? "'\"" : "\"'";
        char quote = quotes.FirstOrDefault(candidate => !value.Contains(candidate));
        if (quote != '\0' && (wantsQuotes || !canBeBare))
        {
            return quote + value + quote;
        }

        return canBeBare ? value : null;
    }
}
