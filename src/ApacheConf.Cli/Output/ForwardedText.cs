using System.Text.RegularExpressions;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Picks from what is handed over the part that is news: what differs from the request as it was sent.</summary>
internal sealed partial class ForwardedText(SimulatedRequest request, ForwardedRequest forwarded)
{
    // Every script gets these, and they say again what the request and the answer's other lines say.
    private static readonly HashSet<string> Usual =
    [
        "CONTEXT_DOCUMENT_ROOT", "CONTEXT_PREFIX", "DOCUMENT_ROOT", "GATEWAY_INTERFACE", "PATH", "PATH_INFO", "PATH_TRANSLATED",
        "QUERY_STRING", "REMOTE_ADDR", "REMOTE_PORT", "REQUEST_METHOD", "REQUEST_SCHEME", "REQUEST_URI", "SCRIPT_FILENAME",
        "SCRIPT_NAME", "SERVER_ADDR", "SERVER_ADMIN", "SERVER_NAME", "SERVER_PORT", "SERVER_PROTOCOL", "SERVER_SIGNATURE",
        "SERVER_SOFTWARE", "SSL_TLS_SNI", "proxy-nokeepalive",
    ];

    private bool IsForScript => forwarded.Variables.Count > 0;

    // Under the names by which they would arrive unchanged.
    private ILookup<string, KeyValuePair<string, string>> Sent => field ??= request.Headers
        .Concat(request.Headers.Any(header => Is(header.Key, "Host")) ? [] : [new("Host", request.Url.Split('/', '?')[2].Split('@')[^1])])
        .ToLookup(header => ArrivingName(header.Key), StringComparer.OrdinalIgnoreCase);

    /// <summary>Each header or variable as one line.</summary>
    public static IEnumerable<string> LinesOf(ForwardedRequest forwarded) =>
        forwarded.Headers.Select(HeaderLine).Concat(forwarded.Variables.Select(VariableLine));

    /// <summary>A value that may be a secret is hidden, since this is shown unasked.</summary>
    public IEnumerable<string> Changed() => forwarded.Headers.Where(IsNews).Select(Hidden).Select(HeaderLine)
        .Concat(forwarded.Variables.Where(IsNews).Select(Hidden).Select(VariableLine));

    /// <summary>The headers that were sent and do not arrive.</summary>
    public IEnumerable<string> Dropped() => Sent
        .Where(sent => !Is(sent.Key, "Connection") && !Names().Contains(sent.Key, StringComparer.OrdinalIgnoreCase))
        .Select(sent => sent.First().Key);

    public IEnumerable<string> UnusualUnknown() => forwarded.Unknown.Where(name => !Usual.Contains(name));

    private static KeyValuePair<string, string> Hidden(KeyValuePair<string, string> pair) =>
        Secret().IsMatch($"{pair.Key}={pair.Value}") ? new(pair.Key, "***") : pair;

    [GeneratedRegex(@"^[^=]*(pass|pwd|secret|token|key|authorization)[^=]*=.|(password|pwd)=|://[^/]*:[^/]*@", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();

    private static string HeaderLine(KeyValuePair<string, string> header) => $"{header.Key}: {header.Value}";

    private static string VariableLine(KeyValuePair<string, string> variable) => $"{variable.Key}={variable.Value}";

    private static bool Is(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> Names() => forwarded.Headers.Concat(forwarded.Variables).Select(pair => pair.Key).Concat(forwarded.Unknown);

    private bool IsNews(KeyValuePair<string, string> pair) => pair switch
    {
        { Key: "REMOTE_ADDR" } => pair.Value != (request.Client?.ToString() ?? "203.0.113.1"),
        _ => !Usual.Contains(pair.Key)
            && (!Sent.Contains(pair.Key) || pair.Value != string.Join(", ", Sent[pair.Key].Select(header => header.Value))),
    };

    private string ArrivingName(string header)
    {
        string name = header.ToUpperInvariant().Replace('-', '_');
        return !IsForScript ? header : name is "CONTENT_TYPE" or "CONTENT_LENGTH" ? name : "HTTP_" + name;
    }
}
