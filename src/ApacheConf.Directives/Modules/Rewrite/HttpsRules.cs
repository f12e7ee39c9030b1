using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Values;
using ApacheConf.Editing;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>Recognises and writes the rules that send a plain request to https.</summary>
internal static class HttpsRules
{
    private const string NoChallenge = $"!^/{HttpsTarget.ChallengePattern}";

    private static readonly Dictionary<string, string> OverTls = new(StringComparer.OrdinalIgnoreCase)
    {
        ["%{HTTPS}"] = "on",
        ["%{ENV:HTTPS}"] = "on",
        ["%{REQUEST_SCHEME}"] = "https",
        ["%{SERVER_PORT}"] = "443",
    };

    /// <param name="rule">A rule whose target is the host itself.</param>
    /// <param name="target">That target.</param>
    /// <param name="names">The names by which the client may come back.</param>
    /// <param name="prefix">What httpd takes off a path before the rule sees it: nothing, or a folder's URL.</param>
    /// <param name="isConditional">Whether a section around it tests something that is not known.</param>
    public static RedirectOverTls Judge(RewriteRule rule, HttpsTarget target, IEnumerable<string> names, ByteString prefix, bool isConditional)
    {
        List<List<RewriteCondition>> groups = OrGroups(rule);
        if (groups.Exists(group => group.TrueForAll(condition => Holds(condition, OverTls.GetValueOrDefault(condition.TestString)) == false)))
        {
            return RedirectOverTls.Idle;
        }

        IEnumerable<ByteString> examples = PatternExamples.Of(rule.Regex).Take(8).Select(example => prefix + example);
        foreach (ByteString asked in examples.Prepend(Urls.MergeSlashes(prefix + HttpsTarget.AnyPath)).Where(Matches))
        {
            ByteString next = target.PathAfter(asked, rule.IsNegated ? null : rule.Regex.Match(asked[prefix.Length..]));

            // What is not known about a request may change with its URL, and is else the same the second time.
            bool isSameRequest = next == Urls.MergeSlashes("/" + asked) && !rule.DropsQuery;
            if (Matches(next) && (isSameRequest || !isConditional) && names.Any(name => groups.TrueForAll(group =>
                group.Exists(condition => Holds(condition, InputOf(condition, name, next)) ?? isSameRequest))))
            {
                return RedirectOverTls.Loops;
            }
        }

        return RedirectOverTls.Useful;

        bool Matches(ByteString path) => path.Begins(prefix) && PatternExamples.Matches(rule.Regex, path[prefix.Length..]) != rule.IsNegated;
    }

    /// <summary>Whether it is the rule that <see cref="AddTo"/> writes.</summary>
    public static bool IsOurs(RewriteRule rule) => rule is { Substitution: HttpsTarget.SameUrl, Conditions: [{ Pattern: NoChallenge }] };

    /// <summary>Makes the rule the first of a host's section, and turns the engine on.</summary>
    /// <param name="section">The section in the edited tree.</param>
    /// <param name="isOn">Whether its own lines turn the engine on already.</param>
    public static void AddTo(Directive section, bool isOn)
    {
        string text = $"RewriteCond %{{REQUEST_URI}} {NoChallenge}\nRewriteRule ^ {HttpsTarget.SameUrl} [R=301,L]\n";
        bool hasSwitch = section.FindDown("RewriteEngine").Any();
        text = isOn || hasSwitch ? text : "RewriteEngine On\n" + text;

        // What an Include or a Use brings is not always in the tree yet.
        Directive? first = section.Children.FirstOrDefault(child => child
            .FindDown("RewriteCond", "RewriteRule", "Include", "IncludeOptional", "Use")
            .Any(line => TypedValues.SectionAround(line) == section));
        _ = first is null ? section.AddText(text) : first.InsertTextBefore(text);
        if (!isOn && hasSwitch)
        {
            section.Add("RewriteEngine", "On");
        }
    }

    /// <summary>Deletes a rule with its conditions and the comments above them, which would no longer be true.</summary>
    public static void Remove(Directive rule)
    {
        foreach (Directive line in RewriteTies.ConditionsOf(rule).Append(rule))
        {
            line.Editor.RemoveWithComments(line);
        }
    }

    // A rule applies where one condition of each group holds.
    private static List<List<RewriteCondition>> OrGroups(RewriteRule rule)
    {
        List<List<RewriteCondition>> groups = [];
        foreach (RewriteCondition condition in rule.Conditions)
        {
            if (groups is not [.., [.., { IsOr: true }]])
            {
                groups.Add([]);
            }

            groups[^1].Add(condition);
        }

        return groups;
    }

    private static string? InputOf(RewriteCondition condition, string name, ByteString path) => condition.TestString.Upper() switch
    {
        "%{HTTP_HOST}" or "%{SERVER_NAME}" or "%{HTTP:HOST}" => name,
        "%{REQUEST_URI}" => path.ToString(),
        var other => OverTls.GetValueOrDefault(other),
    };

    // Null where that is not known.
    private static bool? Holds(RewriteCondition condition, string? input) => condition.Test switch
    {
        _ when input is null => null,
        ConditionTest.Regex test => PatternExamples.Matches(test.Pattern, input) != test.IsNegated,
        ConditionTest.Text test => test.Accepts(input) != test.IsNegated,
        ConditionTest.Integer test => test.Accepts(input) != test.IsNegated,
        _ => null,
    };
}
