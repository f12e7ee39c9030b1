using System.Text.RegularExpressions;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>
/// A variable of mod_rewrite that is written with <c>$</c> in place of <c>%</c>. To httpd, <c>${HTTP:Upgrade}</c>
/// is a look-up in a map named HTTP, and <c>${REQUEST_URI}</c> is a name for <c>Define</c>.
/// </summary>
internal static partial class DollarForPercent
{
    private static readonly HashSet<string> Prefixes =
        new(StringComparer.OrdinalIgnoreCase) { "HTTP", "ENV", "SSL", "LA-U", "LA-F" };

    // Names such as SERVER_NAME and HTTPS are left out, since containers often have them in their environment.
    private static readonly HashSet<string> RequestVariables =
    [
        "HTTP_ACCEPT", "HTTP_COOKIE", "HTTP_HOST", "HTTP_REFERER", "HTTP_USER_AGENT", "PATH_INFO", "QUERY_STRING",
        "REMOTE_ADDR", "REMOTE_USER", "REQUEST_FILENAME", "REQUEST_METHOD", "REQUEST_SCHEME", "REQUEST_URI",
        "SCRIPT_FILENAME", "THE_REQUEST",
    ];

    public static IEnumerable<Finding> Find(Survey survey)
    {
        HashSet<string> maps = [.. survey.Sections.SelectMany(one => one.Rewriting.Maps).Select(map => map.Name)];
        Dictionary<string, bool> isSetting = [];
        return
            from section in survey.Sections
            from rule in section.Rewriting.Rules
            from place in ExpandedArguments(rule)
            from reference in Reference().Matches(place.Line.Arguments[place.Index])
            where IsSlip(reference)
            select Report(place.Line, place.Index, reference) with { Related = rule.ConditionLines.Take(1) };

        bool IsSlip(Match reference)
        {
            string name = reference.Groups["name"].Value;
            if (reference.Groups["key"].Success)
            {
                return Prefixes.Contains(name) && !maps.Contains(name);
            }

            if (RequestVariables.Contains(name) && !isSetting.ContainsKey(name))
            {
                isSetting[name] = IsUsedOutsideRules(survey, reference.Value);
            }

            return RequestVariables.Contains(name) && !isSetting[name];
        }
    }

    // mod_rewrite expands a condition's test string, and a rule's substitution and flags. It expands no pattern.
    private static IEnumerable<(Directive Line, int Index)> ExpandedArguments(RewriteRule rule) =>
        rule.Conditions.Select(condition => (condition.Source, 0))
            .Concat(Enumerable.Range(1, Math.Min(rule.Source.Arguments.Count - 1, 2)).Select(i => (rule.Source, i)));

    // With ServerName ${HTTP_HOST}, the name is surely meant to come from the server's environment.
    private static bool IsUsedOutsideRules(Survey survey, string reference) =>
        survey.Roots.SelectMany(root => root.Descendants())
            .Any(line => line.Value.Contains(reference, StringComparison.Ordinal) && line.Parsed<object>() is not (RewriteCondition or RewriteRule));

    private static Finding Report(Directive line, int argument, Match reference)
    {
        string written = Problem.Brief(reference.Value);
        string effect = reference.Groups["key"].Success
            ? $"looks in a RewriteMap named {reference.Groups["name"].Value}. There is none, so it gives nothing"
            : "is replaced only by Define or the server's environment, and never with a value of the request";
        return new Finding(line, $"{written} {effect}. Write %{written[1..]}.") { Argument = argument };
    }

    [GeneratedRegex(@"(?<!\\)\$\{(?<name>[\w-]+)(:(?<key>[^{}]+))?\}")]
    private static partial Regex Reference();
}
