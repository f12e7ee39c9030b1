using System.Text.RegularExpressions;

namespace ApacheConf.Cli.Output;

/// <summary>
/// Puts the command's flags in place of the options that the library's messages name: "set LoadOptions.SysRoot"
/// becomes "pass --sysroot". A sentence about a flag that the verb does not take is left out.
/// </summary>
/// <param name="isTaken">Whether the verb has a flag.</param>
internal sealed partial class FlagHints(Func<string, bool> isTaken)
{
    private static readonly Dictionary<string, string> Flags = new()
    {
        ["LoadOptions.AssumeAllModules"] = "--all-modules",
        ["LoadOptions.Environment"] = "-e",
        ["LoadOptions.FollowIncludes"] = "--no-includes",
        ["LoadOptions.Modules"] = "--module",
        ["LoadOptions.ServerVersion"] = "--server-version",
        ["LoadOptions.SysRoot"] = "--sysroot",
        ["LoadOptions.WithMappedFolders"] = "--map",
        ["SaveOptions.InPlace"] = "--in-place",
        ["SimulatedRequest.LocalAddress"] = "--local-address",
        ["SimulatedRequest.User"] = "--user",
        ["SimulatorOptions.AssumePages"] = "--assume-pages",
        ["SimulatorOptions.ExistingPaths"] = "--exists",
    };

    public static FlagHints OfAnyVerb { get; } = new(_ => true);

    /// <summary>A message, or a report with messages in it, in the command's words.</summary>
    public string Reword(string text)
    {
        if (!AnyOption().IsMatch(text))
        {
            return text;
        }

        text = LastSentence().Replace(text, sentence => NamesRejectedFlag(sentence.Value) ? "" : sentence.Value);
        text = text.Replace("Set LoadOptions.FollowIncludes", "Leave out --no-includes", StringComparison.Ordinal);
        text = Limit().Replace(text, "--limit ${name}=N");
        text = Advice().Replace(text, Pass);
        return AnyOption().Replace(text, option => Flags.GetValueOrDefault(option.Value, option.Value))
            .Replace("aise --limit", "aise the limit with --limit", StringComparison.Ordinal);
    }

    private static string Pass(Match advice)
    {
        string verb = char.IsUpper(advice.Value[0]) ? "Pass" : "pass";
        return $"{verb} {advice.Groups["option"].Value} {advice.Groups["value"].Value}".TrimEnd();
    }

    private bool NamesRejectedFlag(string sentence) =>
        AnyOption().Matches(sentence).Any(option => Flags.TryGetValue(option.Value, out string? flag) && !isTaken(flag));

    [GeneratedRegex(@"\b(LoadOptions|LoadLimits|SaveOptions|SimulatedRequest|SimulatorOptions)\.\w+")]
    private static partial Regex AnyOption();

    // A hint is a sentence of its own, after the one that says what is wrong.
    [GeneratedRegex(@"(?<=\.) [A-Z][^.]*(SimulatedRequest|SimulatorOptions)\.\w+\.")]
    private static partial Regex LastSentence();

    [GeneratedRegex(@"LoadLimits\.(?<name>\w+)")]
    private static partial Regex Limit();

    [GeneratedRegex(@"\b([Aa]dd (?<value>\S+) to (?<option>LoadOptions\.\w+)"
        + @"|([Ss]et|[Uu]se) (?<option>(Load|Simulator)Options\.\w+|SimulatedRequest\.\w+)( to (?<value>\d[\d.]*\d))?)")]
    private static partial Regex Advice();
}
