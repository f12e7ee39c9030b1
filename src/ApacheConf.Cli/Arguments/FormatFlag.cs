using System.CommandLine;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Arguments;

/// <summary><c>--format</c>, and how it goes together with <c>--json</c>.</summary>
internal static class FormatFlag
{
    private const string Choices = "text, json, github or sarif";

    public static Option<string> New() => Flag.Value("--format", "FORMAT", $"Print {Choices} (default text).");

    public static OutputFormat Read(ParseResult parsed, Option<string>? flag, bool asksForJson)
    {
        string? name = flag is null ? null : parsed.GetValue(flag);
        OutputFormat format = name?.ToLowerInvariant() switch
        {
            null => asksForJson ? OutputFormat.Json : OutputFormat.Text,
            "text" => OutputFormat.Text,
            "json" => OutputFormat.Json,
            "github" => OutputFormat.GitHub,
            "sarif" => OutputFormat.Sarif,
            _ => throw new UsageException($"--format takes {Choices}, not '{name}'."),
        };
        return asksForJson && format != OutputFormat.Json
            ? throw new UsageException($"--json and --format {name} contradict each other. Give one of them.")
            : format;
    }
}
