using System.CommandLine;
using System.Globalization;
using System.Net;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Arguments;

/// <summary>The flags that describe a request. They are curl's, where curl has one.</summary>
internal sealed class RequestFlags
{
    private readonly Option<string> _method = Flag.Value("--method", "METHOD", "The HTTP method (default GET).", "-X");

    private readonly Option<string[]> _headers =
        Flag.Repeated("--header", "'NAME: VALUE'", "Send a header. None is sent unasked, apart from Host.", "-H");

    private readonly Option<string> _client =
        Flag.Value("--client", "IP", "The client's address (default 203.0.113.1, a stranger).");

    private readonly Option<string> _localAddress =
        Flag.Value("--local-address", "IP", "The server's address at which the request arrives.");

    private readonly Option<string> _user = Flag.Value("--user", "NAME", "Log in as NAME. No password is ever read.");

    private readonly Option<string> _time = TimeFlag();

    public IEnumerable<Option> All => [_method, _headers, _client, _localAddress, _user, _time];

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
        Method = parsed.GetValue(_method) ?? "GET",
        Headers = Array.ConvertAll(parsed.GetValue(_headers) ?? [], ParseHeader),
        Client = ReadAddress(parsed, _client),
        LocalAddress = ReadAddress(parsed, _localAddress),
        User = parsed.GetValue(_user) is { } user ? ParseUser(user) : null,
        Time = ReadTime(parsed, _time),
    };

    private static KeyValuePair<string, string> ParseHeader(string text) => text.Split(':', 2) switch
    {
        [var name and not "", var value] => new(name, value.Trim()),
        _ => throw new UsageException("--header takes a name, a colon and a value, as in -H 'Accept: text/html'."),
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
}
