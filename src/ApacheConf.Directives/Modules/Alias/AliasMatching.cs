using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>How aliases and redirects alike match a request.</summary>
internal static class AliasMatching
{
    /// <summary>The first release of 2.4 in which a rule may stand for its whole section.</summary>
    public const int FirstWithSections = 17;

    private static readonly VersionChange MatchContext = new(10, "takes the target of an AliasMatch for CONTEXT_DOCUMENT_ROOT");

    public static bool IsMatchForm(Line line) => line.Definition.Name.EndsWith("Match", StringComparison.Ordinal);

    /// <summary>Whether the line's pattern is a regular expression or, where it has none, its section's.</summary>
    public static bool IsRegex(Line line, int patternIndex) =>
        IsMatchForm(line) || (patternIndex < 0 && SectionKinds.IsRegex(line.Place.Section));

    /// <summary>Where a rule sends the request; null where it does not match.</summary>
    public static ByteString? Apply(MappingRule rule, Request request)
    {
        ByteString path = request.Path;
        if (rule.Regex is not null)
        {
            if (request.Match(rule.Source, rule.Regex, path) is not { } match)
            {
                request.Tried(rule.Source, false, "does not match \"{0}\"", path);
                return null;
            }

            ByteString target = Backreferences.Substitute(rule.To ?? "", match);
            if (rule.Code is null && request.IsBefore(MatchContext))
            {
                (request.ContextPrefix, request.ContextFolder) = (path, target);
            }

            return rule.Code is null ? target : RedirectUrls.Rebuilt(request, target);
        }

        request.Uses(rule.Source, rule.From);
        int length = Urls.PrefixLength(path, rule.From);
        if (length == 0)
        {
            request.Tried(rule.Source, false, "does not match \"{0}\"", path);
            return null;
        }

        (request.ContextPrefix, request.ContextFolder) = (rule.From, rule.To ?? request.ContextFolder);
        return rule.To + (rule.Code is null ? path[length..] : request.Escape(path[length..]));
    }
}
