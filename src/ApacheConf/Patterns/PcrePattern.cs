using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace ApacheConf.Patterns;

/// <summary>A regular expression from a configuration, as httpd's PCRE compiles and runs it.</summary>
/// <remarks>
/// PCRE runs on bytes, with ASCII rules for case and for <c>\w</c>. To get the same from .NET, each byte above 127
/// becomes a private-use character, in the pattern and in the subject. Safe for many threads.
/// </remarks>
internal sealed class PcrePattern
{
    private const int HighByteShift = 0xE000;

    private static readonly SearchValues<char> Plain = SearchValues.Create("-/0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz");

    private readonly Lazy<Regex?> _regex;

    public PcrePattern(string pattern, TimeSpan timeout, bool ignoreCase = false)
    {
        (Error, string? translation) = PcreTranslator.Translate(Encoding.UTF8.GetBytes(pattern));

        // httpd's default options are DOTALL and DOLLAR_ENDONLY.
        RegexOptions options = RegexOptions.Singleline | RegexOptions.CultureInvariant | (ignoreCase ? RegexOptions.IgnoreCase : 0);
        _regex = new Lazy<Regex?>(() => Compile(translation, options, timeout));
    }

    /// <summary>Why PCRE would refuse the pattern. Null where it would not, or where that is not certain.</summary>
    public string? Error { get; }

    /// <summary>Whether the plain text after a leading <c>^</c> shows that there is no match. That spares most patterns of a large configuration their translation.</summary>
    public static bool RulesOut(string pattern, string subject)
    {
        // A quantifier may follow the last plain character.
        ReadOnlySpan<char> rest = pattern is ['^', ..] && !pattern.Contains('|') ? pattern.AsSpan(1) : [];
        int plain = rest.IndexOfAnyExcept(Plain) is >= 0 and int end ? end : rest.Length;
        return plain > 1 && !subject.AsSpan().StartsWith(rest[..(plain - 1)]);
    }

    public static char Widen(int value) => (char)(value < 128 ? value : value + HighByteShift);

    /// <summary>
    /// The groups of the first match, from group 0; empty where there is no match.
    /// Null where the answer is not known: the pattern has no faithful translation, or ran out of time.
    /// </summary>
    public string[]? Match(string subject)
    {
        try
        {
            return _regex.Value?.Match(new string(Array.ConvertAll(Encoding.UTF8.GetBytes(subject), value => Widen(value)))) switch
            {
                null => null,
                { Success: false } => [],
                var match => [.. match.Groups.Values.Select(group => Encoding.UTF8.GetString([.. group.Value.Select(c => (byte)c)]))],
            };
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private static Regex? Compile(string? translation, RegexOptions options, TimeSpan timeout)
    {
        try
        {
            return translation is null ? null : new Regex(translation, options, timeout);
        }
        catch (RegexParseException)
        {
            return null;
        }
    }
}
