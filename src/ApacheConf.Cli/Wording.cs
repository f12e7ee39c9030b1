using ApacheConf.Catalog;

namespace ApacheConf.Cli;

/// <summary>Phrases that several messages share.</summary>
internal static class Wording
{
    public static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"Did you mean …?", or null where no name is near.</summary>
    public static string? Suggestion(string typed, IEnumerable<string> names) =>
        Spelling.Nearest(typed, names) is { } nearest ? $"Did you mean {nearest}?" : null;

    /// <summary>The word as it is typed in a shell.</summary>
    public static string ForShell(string word)
    {
        if (word != "" && word.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or '/' or ':' or ',' or '='))
        {
            return word;
        }

        // Double quotes also work in cmd.exe, but a Unix shell expands some characters inside them.
        return word.AsSpan().ContainsAny("\"$`\\!")
            ? $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"
            : $"\"{word}\"";
    }
}
