using System.Globalization;

namespace ApacheConf.Directives.Values;

/// <summary>Says why httpd refuses a value, as a clause without a full stop; null where it does not.</summary>
internal delegate string? ValueRule(string text);

/// <summary>The kinds of value that many modules read alike.</summary>
internal static class ValueRules
{
    public static ValueRule OnOrOff { get; } = OneOf("On", "Off");

    public static ValueRule NotNegative { get; } = Number(0);

    public static ValueRule Positive { get; } = Number(1);

    /// <summary>The name of a cookie or of a form's field.</summary>
    public static ValueRule FormField { get; } =
        Unless(text => text != "" && !text.AsSpan().ContainsAny('=', '&'), "a name without = or &");

    /// <summary>A buffer's size, where 0 stands for the default.</summary>
    public static ValueRule BufferSize { get; } =
        Unless(text => Numbers.Leading(text) is 0 or >= 512, "0, or a number of at least 512");

    /// <summary>A number of bytes that may have a unit.</summary>
    public static ValueRule Length { get; } =
        Unless(text => BytesIn(text) >= 0, "a number such as 4096, or a length such as 64k or 10m");

    /// <summary>A rule that refuses what <paramref name="isSound"/> does not hold for.</summary>
    public static ValueRule Unless(Func<string, bool> isSound, string wanted) =>
        text => isSound(text) ? null : $"'{Problem.Brief(text)}' is not {wanted}";

    /// <summary>One of a few words, in any case.</summary>
    public static ValueRule OneOf(params string[] words) =>
        Unless(text => words.Contains(text, StringComparer.OrdinalIgnoreCase), $"one of: {string.Join(", ", words)}");

    /// <summary>The words that a refusal of <paramref name="word"/> lists in its place, as <see cref="OneOf"/> and <see cref="Either"/> word it.</summary>
    public static IEnumerable<string> ChoicesIn(string message, string word)
    {
        if (message.TrimEnd('.').Split($"'{word}' is not ") is not [_, var wanted])
        {
            return [];
        }

        string[] parts = wanted.Split(", nor ");
        IEnumerable<string> listed = parts[0].Split("one of: ") is ["", var list] ? list.Split(", ") : [];
        IEnumerable<string> others = parts.Skip(1).Select(part => part.Split(" or ")).Where(words => words.All(IsWord)).SelectMany(words => words);
        return listed.Where(IsWord).Concat(others);

        static bool IsWord(string choice) => !choice.AsSpan().ContainsAny(' ', '…');
    }

    /// <summary>One of a few words, with or without <c>+</c> or <c>-</c> before it.</summary>
    public static ValueRule Signed(params string[] words)
    {
        ValueRule plain = OneOf(words);
        return text => plain(text is ['+' or '-', .. var word] ? word : text);
    }

    /// <summary>One of a few words, in just this case.</summary>
    public static ValueRule Exact(params string[] words) =>
        Unless(words.Contains, $"one of: {string.Join(", ", words)}");

    /// <summary>One of a few words, or else what <paramref name="rule"/> accepts.</summary>
    public static ValueRule Either(ValueRule rule, params string[] words) => text =>
    {
        string? fault = words.Contains(text, StringComparer.OrdinalIgnoreCase) ? null : rule(text);
        return fault is null ? null : $"{fault}, nor {string.Join(" or ", words)}";
    };

    /// <summary>As read by C's <c>atoi</c>, for which a word is 0 and whatever follows the digits is nothing.</summary>
    public static ValueRule Number(int least, int most = int.MaxValue) => Unless(
        text => Numbers.Leading(text) >= least && Numbers.Leading(text) <= most,
        Range(least, most == int.MaxValue ? long.MaxValue : most));

    /// <summary>A number of 64 bits. Where it must stand alone, httpd refuses a unit such as the M of 10M.</summary>
    public static ValueRule Size(long least, long most = long.MaxValue, bool isAlone = false) => text =>
    {
        (long? value, string rest) = Split(text);
        bool isSound = value >= least && value <= most && !(isAlone && rest != "");
        return isSound
            ? null
            : $"'{Problem.Brief(text)}' is not {Range(least, most)}{(isAlone ? ", with no unit" : "")}";
    };

    /// <summary>A number that may have the unit ms, s, mi or h.</summary>
    public static ValueRule Duration(long minMilliseconds = 0, long maxSeconds = long.MaxValue, string unit = "s")
    {
        string least = minMilliseconds > 0 ? $", of at least {minMilliseconds}ms" : "";
        string most = maxSeconds < long.MaxValue ? $", of at most {maxSeconds}s" : "";
        return Unless(IsSound, $"a time such as 30, 500ms, 5s, 2mi or 1h{least}{most}");

        bool IsSound(string text)
        {
            (long? value, string rest) = Split(text);
            double? milliseconds = (double?)value * MillisecondsIn(rest == "" ? unit : rest);
            return value >= 0 && milliseconds >= minMilliseconds && milliseconds <= 1000.0 * maxSeconds;
        }
    }

    /// <summary>Text that fits one of httpd's buffers. The fault does not quote it, since it may be a secret.</summary>
    public static ValueRule AtMost(int length) =>
        text => text.Length <= length ? null : $"the value may have at most {length} characters";

    /// <summary>
    /// As C's <c>strtol</c>: the leading number, 0 for none and null for too large a one, and the rest.
    /// </summary>
    public static (long? Value, string After) Split(string text)
    {
        string trimmed = text.TrimStart(' ', '\t');
        int start = trimmed is ['+' or '-', ..] ? 1 : 0;
        int end = start + trimmed.Skip(start).TakeWhile(char.IsAsciiDigit).Count();
        if (end == start)
        {
            return (0, text);
        }

        bool fits = long.TryParse(trimmed[..end], CultureInfo.InvariantCulture, out long value);
        return (fits ? value : null, trimmed[end..]);
    }

    /// <summary>The value of a <see cref="Length"/>; null where it has no digits, another unit or over 64 bits.</summary>
    public static long? BytesIn(string text)
    {
        (long? count, string unit) = Split(text);
        long? factor = unit.Lower() switch
        {
            "" or "b" => 1,
            "k" => 1 << 10,
            "m" => 1 << 20,
            "g" => 1 << 30,
            _ => null,
        };
        bool fits = count <= long.MaxValue / factor && count >= long.MinValue / factor;
        return fits && unit != text ? count * factor : null;
    }

    private static int? MillisecondsIn(string unit) => unit switch
    {
        ['m', 's', ..] => 1,
        ['s', ..] => 1000,
        ['m', 'i', ..] => 60_000,
        ['h', ..] => 3_600_000,
        _ => null,
    };

    private static string Range(long least, long most) =>
        most == long.MaxValue ? $"a number of at least {least}" : $"a number from {least} to {most}";
}
