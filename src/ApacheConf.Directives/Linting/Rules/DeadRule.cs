using System.Text.RegularExpressions;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A rewrite rule, redirect, alias or proxy rule that no request can match.</summary>
internal static partial class DeadRule
{
    private const string QueryFault = "This never matches, since a pattern sees only the URL's path and not its query. "
        + "Test the query with RewriteCond %{QUERY_STRING}.";

    private const string UrlFault = "This never matches, since a pattern sees only the URL's path and not its scheme "
        + "or host. Test the host with RewriteCond %{HTTP_HOST}.";

    private const string FolderFault = "This never matches: a folder's rules see the path from that folder on, "
        + "with no leading slash. Remove the slash.";

    private const string ServerFault = "This never matches: a server's rules see the whole path, which starts with "
        + "a slash. Start the pattern with ^/.";

    private const string PathFault = "This never matches: it sees the URL's whole path, even in a folder, and "
        + "neither its scheme nor its host. Start it with a slash.";

    /// <summary>
    /// What an earlier rule without <c>[L]</c> may have turned the path into. A later pattern then sees that, and may
    /// match after all.
    /// </summary>
    [Flags]
    private enum Subjects
    {
        None = 0,
        Url = 1,
        WithSlash = 2,
        Any = Url | WithSlash,
    }

    public static IEnumerable<Finding> Find(Survey survey)
    {
        EngineSwitches engines = new(survey);
        return survey.Sections.SelectMany(section => InRewriteRules(survey, section)
            .Concat(InPathRules(survey, section))
            .Concat(ForEngine(survey, engines, section)));
    }

    private static IEnumerable<Finding> ForEngine(Survey survey, EngineSwitches engines, SiteSection section)
    {
        if (section.Rewriting.Rules is not [var first, ..] || !engines.IsOffFor(section))
        {
            yield break;
        }

        if (section.Rewriting.Rules.TrueForAll(rule => SameResult.OfDead(survey, section, rule)))
        {
            yield break;
        }

        string where = section.IsServer ? "for this server" : "here";
        string message = $"No rule of this section is ever tried, since RewriteEngine is not On {where}. "
            + "Add RewriteEngine On, or remove the rules.";
        IEnumerable<Directive> switches = section.Rewriting.Engine is { } engine ? [engine.Source] : [];
        yield return new Finding(first.Source, message) { Related = first.ConditionLines.Concat(switches) };
    }

    private static IEnumerable<Finding> InRewriteRules(Survey survey, SiteSection section)
    {
        RewriteSettings settings = section.Rewriting;
        bool isOpenEnded = settings.Has(RewriteOptions.InheritBefore) || settings.Has(RewriteOptions.AllowAnyUri);
        Subjects others = isOpenEnded || survey.MayStandAnywhere(section) ? Subjects.Any : Subjects.None;
        foreach (RewriteRule rule in settings.Rules)
        {
            if (!rule.IsNegated && !UnknownVariables.AreIn(rule.Pattern) && FaultOf(section, rule, others) is { } fault)
            {
                if (!SameResult.OfDead(survey, section, rule))
                {
                    yield return new Finding(rule.Source, fault) { Argument = 0, Related = rule.ConditionLines };
                }
            }
            else if (rule.Substitutes && !rule.IsLast)
            {
                others |= ResultOf(rule);
            }
        }
    }

    private static Subjects ResultOf(RewriteRule rule) => rule.Output.Pieces switch
    {
        _ when rule.Has(RewriteFlags.Redirect) => Subjects.Url,
        [{ Kind: RewritePartKind.Text, Bytes: ['/', ..] }, ..] => Subjects.WithSlash,
        [{ Kind: RewritePartKind.Text }, ..] => rule.Output.Text.Contains(':') ? Subjects.Url : Subjects.None,
        _ => Subjects.Any,
    };

    private static string? FaultOf(SiteSection section, RewriteRule rule, Subjects others)
    {
        // A rule may well refuse a question mark that was sent as %3F.
        bool mayWantEscapedMark = (rule.Answers || rule.Has(RewriteFlags.UnsafeAllow3F)) && !rule.Pattern.Contains('=');
        if (HasQuery(rule.Regex) && !mayWantEscapedMark)
        {
            return QueryFault;
        }

        bool maySeeUrl = others.HasFlag(Subjects.Url) || rule.Pattern.Contains("proxy:", StringComparison.Ordinal);
        if (!maySeeUrl && WholeUrl().IsMatch(rule.Pattern))
        {
            return UrlFault;
        }

        if (section.IsServer)
        {
            return !maySeeUrl && PatternShape.ForbidsLeadingSlash(rule.Regex) ? ServerFault : null;
        }

        bool seesNoSlash = section.Folder is not null && !others.HasFlag(Subjects.WithSlash);
        return seesNoSlash && PatternShape.NeedsLeadingSlash(rule.Regex) ? FolderFault : null;
    }

    private static IEnumerable<Finding> InPathRules(Survey survey, SiteSection section)
    {
        // A redirect with no target is an answer, and may well be meant for a question mark that was sent as %3F.
        IEnumerable<MappingRule> aliases = AliasModule.Instance.In(section.Settings).Written
            .Where(rule => !rule.IsForWholeSection)
            .Where(rule => rule is not { Regex: not null, To: null } || !HasQuery(rule.Regex));
        IEnumerable<MappingRule> proxies = ProxyModule.Instance.In(section.Settings).ServerRules
            .Where(rule => rule.Form == ProxyMapping.Decoded);
        return
            from rule in aliases.Concat(proxies)
            where !UnknownVariables.AreIn(rule.Pattern)
            let fault = FaultOf(rule)
            where fault is not null && !SameResult.OfDead(survey, section, rule)
            select new Finding(rule.Source, fault);
    }

    private static string? FaultOf(MappingRule rule)
    {
        if (rule.Regex is null ? rule.Pattern.Contains('?') : HasQuery(rule.Regex))
        {
            return QueryFault;
        }

        bool lacksSlash = rule.Regex is null
            ? rule.Pattern is [not '/', ..]
            : PatternShape.ForbidsLeadingSlash(rule.Regex);
        return lacksSlash ? PathFault : null;
    }

    private static bool HasQuery(PcrePattern pattern) =>
        PatternShape.Needs(pattern, '?') || (!pattern.Text.Contains('|') && UnescapedQuery().IsMatch(pattern.Text.Latin1));

    // In page.php?id=1, the question mark only makes the p optional.
    [GeneratedRegex(@"\.(php\d?|s?html?|aspx?|jsp|cgi|pl|cfm|do)\?\w+=")]
    private static partial Regex UnescapedQuery();

    // httpd merges the two slashes in any path.
    [GeneratedRegex(@"^\^https?\??://[^|]*$")]
    private static partial Regex WholeUrl();
}
