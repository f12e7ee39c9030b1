using System.CommandLine;

namespace ApacheConf.Cli.Arguments;

/// <summary>A flag's value of the form NAME=VALUE.</summary>
internal sealed record Assignment(string Name, string Value)
{
    public static Assignment[] AllOf(ParseResult parsed, Option<string[]> flag) =>
        Array.ConvertAll(parsed.GetValue(flag) ?? [], text => Parse(text, flag));

    private static Assignment Parse(string text, Option flag)
    {
        int sign = text.IndexOf('=');
        return sign > 0
            ? new Assignment(text[..sign], text[(sign + 1)..])
            : throw new UsageException($"{flag.Name} takes {flag.HelpName}, not '{text}'.");
    }
}
