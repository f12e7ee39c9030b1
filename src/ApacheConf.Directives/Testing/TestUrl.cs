using System.Text.RegularExpressions;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>A URL as a test file has it.</summary>
/// <param name="Request">The request, over http where no scheme is written.</param>
/// <param name="LacksScheme">Whether it is written as <c>www.example.com/old</c>.</param>
internal readonly partial record struct TestUrl(SimulatedRequest Request, bool LacksScheme)
{
    // "old.html" has the form of a host's name, and is a path that has lost its slash.
    private static readonly HashSet<string> FileEndings = new(StringComparer.OrdinalIgnoreCase)
    {
        "htm", "html", "shtml", "xhtml", "php", "phtml", "asp", "aspx", "ashx", "jsp", "do", "cfm", "cgi", "css", "js",
        "json", "xml", "rss", "txt", "csv", "pdf", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "zip", "gz", "jpg",
        "jpeg", "png", "gif", "svg", "webp", "ico",
    };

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
    public static bool StartsWithHost(string text) =>
        text is not ['/', ..] && Host().Match(text) is { Success: true } host && !FileEndings.Contains(host.Groups["last"].Value);

    [GeneratedRegex(@"^(([\p{L}\d-]+\.)+(?<last>\p{L}[\p{L}\d-]+)|localhost|\d{1,3}(\.\d{1,3}){3})(:\d+)?([/?]|\z)")]
    private static partial Regex Host();
}
