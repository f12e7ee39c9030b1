using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>Recognises and writes mod_alias's redirects of a plain request to https.</summary>
internal static class HttpsRedirects
{
    private const string AllButChallenges = $"^/(?!{HttpsTarget.ChallengePattern})";

    /// <param name="rule">A rule whose target is the host itself.</param>
    /// <param name="target">That target.</param>
    /// <param name="covers">Whether the section around the rule applies to a path.</param>
    /// <param name="isConditional">Whether a section around it tests something that is not known.</param>
    public static RedirectOverTls Judge(RedirectRule rule, HttpsTarget target, Func<ByteString, bool> covers, bool isConditional)
    {
        IEnumerable<ByteString> examples = rule.Regex is { } regex ? PatternExamples.Of(regex).Take(8) : [rule.From];
        foreach (ByteString asked in examples.Prepend(HttpsTarget.AnyPath).Where(path => rule.IsForWholeSection || rule.TargetFor(path) is not null))
        {
            HttpsTarget? result = rule.IsForWholeSection ? target : HttpsTarget.Of(rule.TargetFor(asked)!.ToString());
            ByteString? next = result?.PathAfter(asked, match: null);
            bool isSameRequest = next == Urls.MergeSlashes(asked);
            bool appliesAgain = next is not null && (rule.IsForWholeSection || rule.TargetFor(next) is not null) && (isSameRequest || covers(next));
            if (appliesAgain && (isSameRequest || !isConditional) && (!rule.IsForWholeSection || target.Path.Contains('%') || covers(next!)))
            {
                return RedirectOverTls.Loops;
            }
        }

        return RedirectOverTls.Useful;
    }

    /// <summary>Whether a host has the section that <see cref="AddTo"/> writes.</summary>
    public static bool IsIn(Directive host) =>
        host.Lookup("LocationMatch", AllButChallenges).Any(section => section.Lookup("Redirect").Any());

    /// <summary>Whether the server knows a redirect whose target is an expression, which alone can keep the client's name.</summary>
    public static bool CanBeAdded(ApacheConfig server) =>
        server.HasModule("alias_module") && server.Loaded.Options.ServerVersion >= new Version(2, 4, AliasMatching.FirstWithSections);

    public static void AddTo(Directive section) =>
        section.AddSection("LocationMatch", AllButChallenges).Add("Redirect", "permanent", HttpsTarget.SameUrl);

    /// <summary>Deletes a redirect with its comments, and a location that held nothing else.</summary>
    public static void Remove(Directive redirect)
    {
        bool isAlone = SectionKinds.Of(redirect.Parent!) == DirectiveContexts.Location && redirect.Parent!.Children.Count == 1;
        redirect.Editor.RemoveWithComments(isAlone ? redirect.Parent! : redirect);
    }
}
