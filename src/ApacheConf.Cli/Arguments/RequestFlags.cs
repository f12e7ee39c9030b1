using System.CommandLine;
using System.Globalization;
using System.Net;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Arguments;

/// <summary>The flags that describe a request. They are curl's, where curl has one.</summary>
internal sealed class RequestFlags
{
    private readonly Option<string> _method = MethodFlag();
    private readonly Option<bool> _head = Flag.Switch("--head", "Send HEAD in place of GET.", "-I");

    private readonly Option<string[]> _headers =
        Flag.Repeated("--header", "'NAME: VALUE'", "Send a header. None is sent unasked, apart from Host.", "-H");

    private readonly Option<string> _agent = Flag.Value("--user-agent", "TEXT", "Send a User-Agent header.", "-A");
    private readonly Option<string[]> _cookies = Flag.Repeated("--cookie", "NAME=VALUE", "Send a cookie.", "-b");
    private readonly Option<string> _client =
        Flag.Value("--client", "IP", "The client's address (default 203.0.113.1, a stranger).");

    private readonly Option<string> _localAddress =
        Flag.Value("--local-address", "IP", "The server's address at which the request arrives.");

    private readonly Option<string> _user =
        Flag.Value("--user", "NAME", "Log in as NAME. A password after a colon is dropped.", "-u");

    private readonly Option<string> _time = TimeFlag();

    private readonly Option<string> _reply = Flag.Value("--reply", "STATUS", "What the back end or application answers (default 200).");

    private readonly Option<string[]> _replyHeaders = Flag.Repeated("--reply-header", "'NAME: VALUE'", "A header of that reply.");

    public IEnumerable<Option> All =>
        [_method, _head, _headers, _agent, _cookies, _client, _localAddress, _user, _time, _reply, _replyHeaders];

    public static Option<string> MethodFlag() =>
        Flag.Value("--method", "METHOD", "The HTTP method (default GET).", "-X", "--request");

    /// <summary>
    /// Two flags of every verb mean something else to curl: <c>-d</c> sends a body, and <c>-e</c> a referrer.
    /// Taken as ours, they would give the answer to another request than was meant.
    /// </summary>
    public static void RefuseCurlMeanings(LoadOptions options)
    {
        if (options.Environment.Keys.Any(name => name.Contains("://", StringComparison.Ordinal)))
        {
            throw new UsageException("-e gives a variable its value here. For curl's -e, pass -H 'Referer: URL'.");
        }

        if (options.ServerRoot is { } root && LooksLikeBody(root) && options.FindLocalPath(root) is null)
        {
            throw new UsageException(
                "-d names the server root here, and its value looks like curl's data. "
                + "A request's body is not simulated: leave -d out, and pass -X POST.");
        }
    }

    public static Option<string> TimeFlag() =>
        Flag.Value("--time", "ISO-8601", "The server's time, such as 2030-01-31T23:30 (default now).");

    public static DateTimeOffset? ReadTime(ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is { } time ? ParseTime(time) : null;

    public static IPAddress? ReadAddress(ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
        {
            return null;
        }

        bool isWhole = text.Contains(':') || text.Count(c => c == '.') == 3;
        return isWhole && IPAddress.TryParse(text, out IPAddress? address)
            ? address
            : throw new UsageException($"{flag.Name} takes an IP address, not '{text}'.");
    }

    public SimulatedRequest Read(ParseResult parsed, string url) => new(url)
    {
        Method = parsed.GetValue(_method) ?? (parsed.GetValue(_head) ? "HEAD" : "GET"),
        Headers = ReadHeaders(parsed),
        Client = ReadAddress(parsed, _client),
        LocalAddress = ReadAddress(parsed, _localAddress),
        User = parsed.GetValue(_user) is { } user ? ParseUser(user) : null,
        Time = ReadTime(parsed, _time),
        Reply = ReadReply(parsed),
    };

    private static bool LooksLikeBody(string text) =>
        text is "" or ['{' or '[' or '@' or '<', ..] || (text.Contains('=') && !Path.IsPathRooted(text));

    // To curl, a value with no equals sign is a file of cookies.
    private static string ParseCookie(string text) => text.Contains('=')
        ? text
        : throw new UsageException("--cookie takes NAME=VALUE. A file of cookies is not read.");

    private static KeyValuePair<string, string> ParseHeader(string text, Option flag) => text.Split(':', 2) switch
    {
        [var name and not "", var value] => new(name, value.Trim()),
        [[_, .., ';'] nameAlone] => new(nameAlone[..^1], ""),
        _ => throw new UsageException($"{flag.Name} takes a name, a colon and a value, as in {flag.Name} 'Cache-Control: no-cache'."),
    };

    // curl's flag takes name:password, and no name in Basic authentication has a colon.
    private static string ParseUser(string text) => text.Split(':')[0];

    private static DateTimeOffset ParseTime(string text)
    {
        bool isIso = text is [_, _, _, _, '-', ..];
        return isIso && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out DateTimeOffset time)
            ? time
            : throw new UsageException($"--time takes a time such as 2030-01-31T23:30 or 2030-01-31T23:30+01:00, not '{text}'.");
    }

    private static int ParseStatus(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int status)
        ? status
        : throw new UsageException($"--reply takes a status such as 302, not '{text}'.");

    private SimulatedReply? ReadReply(ParseResult parsed) => (parsed.GetValue(_reply), parsed.GetValue(_replyHeaders) ?? []) switch
    {
        (null, []) => null,
        var (status, headers) => new SimulatedReply
        {
            Status = status is null ? null : ParseStatus(status),
            Headers = [.. headers.Select(text => ParseHeader(text, _replyHeaders))],
        },
    };

    // As in curl, -H wins over -A, and several cookies make one header.
    private List<KeyValuePair<string, string>> ReadHeaders(ParseResult parsed)
    {
        List<KeyValuePair<string, string>> headers = [.. (parsed.GetValue(_headers) ?? []).Select(text => ParseHeader(text, _headers))];
        bool hasAgent = headers.Exists(header => header.Key.Equals("User-Agent", StringComparison.OrdinalIgnoreCase));
        if (!hasAgent && parsed.GetValue(_agent) is { Length: > 0 } agent)
        {
            headers.Add(new("User-Agent", agent));
        }

        if (parsed.GetValue(_cookies) is [_, ..] cookies)
        {
            headers.Add(new("Cookie", string.Join("; ", cookies.Select(ParseCookie))));
        }

        return headers;
    }
}
