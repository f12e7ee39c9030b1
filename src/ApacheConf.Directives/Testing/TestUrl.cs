using System.Text.RegularExpressions;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>A URL as a test file has it.</summary>
/// <param name="Request">The request, over http where no scheme is written.</param>
/// <param name="LacksScheme">Whether it is written as <c>www.example.com/old</c>.</param>
internal readonly partial record struct TestUrl(SimulatedRequest Request, bool LacksScheme)
{
    private static readonly string[] CommonDomains =
        ["com", "org", "net", "edu", "gov", "info", "biz", "shop", "dev", "app", "example", "test", "local"];

    // Any other ending of two letters is a country's.
    private static readonly string[] ShortFileEndings = ["js", "ts", "md", "py", "pl", "rb", "sh", "gz", "xz", "db", "cs", "do"];

    // These take path info, as in index.php/blog.
    private static readonly string[] ScriptEndings = ["php", "phtml", "html", "htm", "asp", "aspx", "jsp", "cfm", "cgi"];

    /// <summary>Null where the text is neither a path nor a URL.</summary>
    public static TestUrl? Parse(string text)
    {
        bool lacksScheme = StartsWithHost(text);
        string url = lacksScheme ? $"http://{text}" : text;
        if (!(url.StartsWith('/') || RequestUrl.TryParse(url) is not null) || !HeaderSyntax.IsValue(url))
        {
            return null;
        }

        // No client can send a space, and a list of pages often has one.
        return new TestUrl(new SimulatedRequest(url.Replace(" ", "%20", StringComparison.Ordinal)), lacksScheme);
    }

    /// <summary>Whether a text starts with a host's name, where a URL would start with its scheme.</summary>
    /// <remarks>"backup.sql" has the form of a name too, and is a path that has lost its slash. In doubt it is none.</remarks>
    public static bool StartsWithHost(string text)
    {
        if (text is ['/', ..] || Host().Match(text) is not { Success: true } host)
        {
            return false;
        }

        string ending = host.Groups["ending"].Value.ToLowerInvariant();
        return ending == ""
            || text.BeginsInAnyCase("www.")
            || CommonDomains.Contains(ending)
            || (ending.Length == 2 && !ShortFileEndings.Contains(ending))
            || (host.Groups["more"].Success && !ScriptEndings.Contains(ending));
    }

    [GeneratedRegex(@"^(([\p{L}\d-]+\.)+(?<ending>\p{L}{2,}|xn--\w+)|localhost|\d{1,3}(\.\d{1,3}){3})((?<more>(:\d+)?/|:\d+\z)|\?|\z)")]
    private static partial Regex Host();
}
