using System.Text.RegularExpressions;
using ApacheConf.Catalog;
using ApacheConf.Directives.Linting.Rules;

namespace ApacheConf.Directives.Linting;

/// <summary>The comment <c># apacheconf: ignore RULE, RULE: a reason</c>.</summary>
internal static partial class IgnoreComments
{
    public static string For(string rule) => $"# apacheconf: ignore {rule}";

    /// <summary>Whether one stands above a line of the finding, or above a section or include around that.</summary>
    public static bool Cover(Finding finding, string rule) =>
        finding.Related.Prepend(finding.Source)
            .SelectMany(PlacesFor)
            .SelectMany(place => place.Comments)
            .SelectMany(NamesIn)
            .Contains(rule);

    /// <summary>An error for each name in a file's comments that is no rule.</summary>
    public static IEnumerable<Diagnostic> ErrorsIn(Directive root) =>
        from line in root.Descendants()
        from comment in line.Comments
        from name in NamesIn(comment)
        where !LintOptions.Rules.Contains(name)
        let message = $"In the comment above this line, {LintRule.UnknownName(name)}"
        select line.Diagnose(Problem.Error(DiagnosticCodes.UnknownLintRule, message));

    private static IEnumerable<Directive> PlacesFor(Directive line)
    {
        IEnumerable<Directive> places = line.Source.Ancestors().Prepend(line.Source);
        for (Directive? origin = line.Origin; origin is not null; origin = origin.Origin)
        {
            places = places.Concat(origin.Ancestors().Prepend(origin));
        }

        return places;
    }

    // The first word is a name whatever it says. The reason starts with the next one that looks like no rule.
    private static IEnumerable<string> NamesIn(string comment)
    {
        if (Form().Match(comment) is not { Success: true } match)
        {
            return [];
        }

        string[] words = match.Groups["names"].Value.ToLowerInvariant()
            .Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        return words.Skip(1).TakeWhile(LooksLikeRule).Prepend(words.FirstOrDefault(""));
    }

    private static bool LooksLikeRule(string word) =>
        LintOptions.Rules.Contains(word)
        || (word.Contains('-') && Spelling.Nearest(word, LintOptions.Rules) is not null);

    [GeneratedRegex(@"^apacheconf\s*:\s*ignore\b[:\s]*(?<names>[^:;.(#]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Form();
}
