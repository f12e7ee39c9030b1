namespace ApacheConf.Cli.Queries;

/// <summary>Reads a line apart from any configuration, to split it into words or to try an edit on it.</summary>
internal static class Snippet
{
    public static Directive Parse(string text)
    {
        LoadOptions alone = new() { ThrowOnError = false, FollowIncludes = false, ResolvePaths = false };
        return ApacheConfig.Parse(text, alone).Root;
    }

    public static IReadOnlyList<string> Words(string text) =>
        Parse($"Words {text.ReplaceLineEndings(" ")} ").FirstChild?.OriginalArguments ?? [];
}
