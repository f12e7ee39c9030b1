using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Values;

/// <summary>What a redirect of a plain host would do in that host's copy for TLS.</summary>
internal enum RedirectOverTls
{
    /// <summary>It has a job there too, such as that of a page which has moved.</summary>
    Useful,

    /// <summary>It is for plain requests alone, so it never applies.</summary>
    Idle,

    /// <summary>It sends the client back to itself.</summary>
    Loops,

    /// <summary>Its target's name is a variable with no known value.</summary>
    Unknown,
}

/// <summary>The target of a redirect to port 443, as in <c>https://%{HTTP_HOST}/$1</c>.</summary>
/// <param name="Host">Null for the name that the client asked for.</param>
/// <param name="Path">The path and the query, with their variables and back-references.</param>
internal sealed partial record HttpsTarget(string? Host, string Path)
{
    /// <summary>Stands for any page of a site.</summary>
    public const string AnyPath = "/zq9/zq9";

    /// <summary>Where an ACME server asks for its challenges, over plain http.</summary>
    public const string ChallengePattern = @"\.well-known/acme-challenge/";

    /// <summary>The same URL over https, as a rewrite rule and an expression both write it.</summary>
    public const string SameUrl = "https://%{SERVER_NAME}%{REQUEST_URI}";

    [GeneratedRegex(@"^https://(?:%\{(?:HTTP_HOST|SERVER_NAME|HTTP:Host)\}|(?<host>[\w.-]+))(?::443)?(?<path>$|[/$%].*)", RegexOptions.IgnoreCase)]
    private static partial Regex Form { get; }

    /// <summary>Null for a target of any other form.</summary>
    public static HttpsTarget? Of(string? target) => Form.Match(target ?? "") is { Success: true } match
        ? new HttpsTarget(match.Groups["host"] is { Success: true } host ? host.Value : null, match.Groups["path"].Value)
        : null;

    /// <summary>The path that the client asks for next, without its query.</summary>
    public ByteString PathAfter(ByteString asked, Patterns.PcreMatch? match)
    {
        string template = Path.Cut('?').Before.Replace("%{REQUEST_URI}", asked.ToString(), StringComparison.Ordinal);
        return Urls.MergeSlashes("/" + Backreferences.Substitute(template, match));
    }
}
