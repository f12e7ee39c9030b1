using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The syntax of <c>ErrorLogFormat</c>.</summary>
internal static class ErrorLogFormat
{
    private const string Letters = "aAeEFiklLmnPtTvVM";
    private const int HighestLevel = 15;

    public static void Check(Line line)
    {
        bool isMain = line.Count == 1 || line[1] == "";
        if (line.Count == 2)
        {
            line.Judge(0, OneOf("request", "connection"));
        }

        if (!line.IsFaulty && !(line.Count == 2 && isMain))
        {
            line.Judge(line.Count - 1, format => FaultOf(format, isMain, line.Server.MayHaveOtherModules));
        }
    }

    private static string? FaultOf(string format, bool isMain, bool mayHaveOtherLetters)
    {
        bool hasMessage = false;
        foreach ((string modifiers, char? letter) in Items(format))
        {
            hasMessage |= letter == 'M';
            int level = Numbers.Leading(modifiers.TrimStart('+', '-'));
            string? fault = letter switch
            {
                null => "the format ends inside an item; write %% for a percent sign",
                { } known when !Letters.Contains(known) && !mayHaveOtherLetters =>
                    $"%{known} is no item of the error log",
                'M' when !isMain => "%M belongs in the main format only",
                _ when isMain && modifiers.Contains('+') => "the main format may not have the flag +",
                _ when !isMain && level > 0 => "only the main format may have a level in an item",
                _ when level > HighestLevel => $"an item's level may be at most {HighestLevel}",
                _ => null,
            };
            if (fault is not null)
            {
                return fault;
            }
        }

        return isMain && !hasMessage
            ? "the format must hold %M, the message; put quotes round a format with spaces"
            : null;
    }

    private static IEnumerable<(string Modifiers, char? Letter)> Items(string format)
    {
        for (int i = 0; i < format.Length; i++)
        {
            if (format.AsSpan(i) is ['%', '%' or ' ', ..])
            {
                i++;
            }
            else if (format[i] == '%')
            {
                int end = AfterModifiers(format, i + 1);
                yield return (format[(i + 1)..end].Cut('{').Before, end < format.Length ? format[end] : null);
                i = end;
            }
        }
    }

    private static int AfterModifiers(string format, int at)
    {
        while (at < format.Length && format[at] is '+' or '-' or '{' or (>= '0' and <= '9'))
        {
            if (format[at++] == '{')
            {
                // httpd takes a whole run of closing braces as the end of a {name}.
                int end = format.IndexOf('}', at);
                at = end < 0 ? format.Length : format.Length - format.AsSpan(end).TrimStart('}').Length;
            }
        }

        return at;
    }
}
