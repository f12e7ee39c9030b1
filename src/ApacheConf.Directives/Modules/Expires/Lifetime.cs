using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Expires;

/// <summary>The time of an <c>ExpiresDefault</c> or <c>ExpiresByType</c>.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Type">The media type in lower case; empty for the default.</param>
/// <param name="IsFromModification">Whether it counts from the file's date, and not from the request.</param>
/// <param name="Seconds">Its length.</param>
internal sealed record Lifetime(Directive Source, string Type, bool IsFromModification, int Seconds)
{
    private const int Day = 24 * 60 * 60;

    public static Lifetime? Parse(Line line)
    {
        int last = line.Count - 1;
        string type = (last == 0 ? "" : line.Bytes(0).Lower()).ToString();
        if (last == 1 && !type.Contains('/'))
        {
            line.Refuse("the first argument must be a media type, such as image/png", 0);
            return null;
        }

        string code = line[last];
        if (code is ['A' or 'M', ..])
        {
            return new Lifetime(line.Directive, type, code[0] == 'M', Numbers.Leading(code.AsSpan(1)));
        }

        // mod_expires looks only at the first letters of each word, and stops at an empty one.
        string[] words = [.. Words.Split(code.Lower()).Select(word => word.ToString()).TakeWhile(word => word != "")];
        if (words is [['a' or 'n' or 'm', ..], .. var rest] && SecondsOf(rest) is { } seconds)
        {
            return new Lifetime(line.Directive, type, words[0][0] == 'm', seconds);
        }

        line.Refuse("the time must be like \"access plus 1 month 2 days\", \"modification plus 5 minutes\" or A3600", last);
        return null;
    }

    private static int? SecondsOf(string[] words)
    {
        int? seconds = 0;
        foreach (string[] pair in words.Skip(words is [['p', ..], ..] ? 1 : 0).Chunk(2))
        {
            seconds += pair is [[>= '0' and <= '9', ..] count, var unit] ? Numbers.Leading(count) * LengthOf(unit) : null;
        }

        return seconds;
    }

    private static int? LengthOf(string unit) => unit switch
    {
        ['y', ..] => 365 * Day,
        ['m', 'o', ..] => 30 * Day,
        ['w', ..] => 7 * Day,
        ['d', ..] => Day,
        ['h', ..] => 60 * 60,
        ['m', 'i', ..] => 60,
        ['s', ..] => 1,
        _ => null,
    };
}
