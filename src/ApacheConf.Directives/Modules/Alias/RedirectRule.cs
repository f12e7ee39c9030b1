using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A <c>Redirect</c>, <c>RedirectMatch</c>, <c>RedirectPermanent</c> or <c>RedirectTemp</c>.</summary>
public sealed class RedirectRule : MappingRule, IHasSynonyms
{
    private RedirectRule(Line line, int patternIndex, int targetIndex, int status)
        : base(line, patternIndex, targetIndex, AliasMatching.IsRegex(line, patternIndex))
    {
        Code = status;
        IsPerDirectory = line.Place.IsPerDirectory;
        To = targetIndex < 0 ? null : line.Bytes(targetIndex);
        Regex = IsRegex && !IsForWholeSection ? line.Regex(patternIndex) : null;
        Expression = IsForWholeSection && To is not null ? line.Template(To, targetIndex) : null;
    }

    /// <summary>The HTTP status, whether the line gives a number, a word or neither.</summary>
    public int Status => Code!.Value;

    (string Name, string[] Words) IHasSynonyms.PlainSpelling =>
        (Regex is null ? "redirect" : "redirectmatch", [.. new[] { Numbers.Text(Status), IsForWholeSection ? null : Pattern, Target }.OfType<string>()]);

    internal bool IsPerDirectory { get; }

    internal static RedirectRule? Parse(Line line)
    {
        int? given = line[0].Is("gone") ? Values.Status.Gone : Values.Status.OfRedirectWord(line[0]);
        int status = given ?? (line.Is("RedirectPermanent") ? Values.Status.MovedPermanently : Values.Status.Found);
        bool needsUrl = Values.Status.IsRedirect(status);
        int first = given is null ? 0 : 1;
        if (line.Place.IsPerDirectory && line.Count - first == (needsUrl ? 1 : 0))
        {
            line.NeedsRelease(AliasMatching.FirstWithSections, "with no URL path");
            return new RedirectRule(line, -1, needsUrl ? first : -1, status);
        }

        string? url = line.Arguments.ElementAtOrDefault(first + 1);
        string? fault = url switch
        {
            _ when line.Count > first + 2 => "of three arguments, the first must be a status: permanent, temp, seeother, gone or a number",
            null when needsUrl => "the URL to redirect to is missing",
            not null when !needsUrl => $"status {status} takes no URL",
            not null when !AliasMatching.IsMatchForm(line) && !Urls.IsUrl(url) && !url.StartsWith('/') => "the target must be a URL, or a path that starts with /",
            _ => null,
        };
        if (fault is not null)
        {
            line.Refuse(fault);
        }

        bool isUsable = (fault is null || UnknownVariables.AreIn(url ?? "")) && first < line.Count;
        return isUsable ? new RedirectRule(line, first, url is null ? -1 : first + 1, status) : null;
    }

    internal override bool ActsLike(MappingRule other) => other.Code == Code;
}
