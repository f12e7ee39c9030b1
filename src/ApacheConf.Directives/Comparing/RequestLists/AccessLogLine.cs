using System.Net;
using System.Text.RegularExpressions;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.RequestLists;

/// <summary>Reads a line of the common or the combined log format.</summary>
/// <remarks>
/// The host may stand first, with its port as Debian has it or without. The client may be a proxy's list of addresses.
/// </remarks>
internal static partial class AccessLogLine
{
    public static bool HasTheForm(ByteString line) => Form().IsMatch(line.Latin1);

    /// <summary>Null for a line of another form, and for what asked for no path, such as a TLS handshake.</summary>
    public static SimulatedRequest? Parse(ByteString line)
    {
        GroupCollection fields = Form().Match(line.Latin1).Groups;
        ByteString[] words = Unescaped(fields["request"].Value).Split(' ');
        if (words is not [var method, var target, var protocol] || !protocol.Begins("HTTP/"))
        {
            return null;
        }

        string? url = UrlOf(Escaped(target), fields["host"].Success ? fields["host"].Value : null, fields["port"].Value);
        if (url is null || !HeaderSyntax.IsToken(method))
        {
            return null;
        }

        // httpd also logs the name with which a login failed.
        string user = fields["user"].Value;
        bool isLoggedIn = user is not ("-" or "\"\"") && fields["status"].Value != "401";
        return new SimulatedRequest(url)
        {
            Method = method.ToString(),
            Client = IPAddress.TryParse(fields["client"].ValueSpan, out IPAddress? client) ? client : null,
            User = isLoggedIn ? Unescaped(user).DecodeUtf8() : null,
            Headers = [.. Header("Referer", fields["referer"].Value), .. Header("User-Agent", fields["agent"].Value)],
        };
    }

    // A request may name a whole URL. httpd then chooses the host by that name, at the port where the request arrived.
    private static string? UrlOf(string target, string? host, string port)
    {
        if (target.StartsWith('/'))
        {
            return host is null ? target : OriginOf(host, port) is { } origin ? origin + target : null;
        }

        if (RequestUrl.TryParse(target) is not { } whole)
        {
            return null;
        }

        string name = Urls.BracketIPv6(whole.Host);
        return port == "" ? whole.ToString() : UrlOf(whole.Target.ToString(), name, port);
    }

    private static string? OriginOf(string host, string port) => RequestUrl.TryParse(port switch
    {
        "" or "80" => $"http://{host}",
        "443" => $"https://{host}",
        _ => $"http://{host}:{port}",
    })?.Origin;

    private static KeyValuePair<string, string>[] Header(string name, string logged)
    {
        ByteString value = Unescaped(logged);
        return value is [] or ['-'] || !HeaderSyntax.IsValue(value) ? [] : [new(name, value.DecodeUtf8())];
    }

    // A URL as text can hold neither any byte nor a "#".
    private static string Escaped(ByteString target) => NotForUrl().Replace(target.Latin1, match => $"%{(int)match.Value[0]:X2}");

    private static ByteString Unescaped(string logged) =>
        ByteString.FromLatin1(logged.Contains('\\') ? Escape().Replace(logged, Meaning) : logged);

    private static string Meaning(Match escape) => escape.Value[1] switch
    {
        'x' when escape.Length == 4 => ((char)Convert.ToByte(escape.Value[2..], 16)).ToString(),
        't' => "\t",
        'n' or 'r' or 'b' or 'v' => "\n",
        var other => other.ToString(),
    };

    // A host with no port is told from a client's name by the address that follows it.
    [GeneratedRegex(
        """
        ^(?: (?<host>[^\s:]+):(?<port>\d+)\x20 | (?<host>[\w.-]+[a-zA-Z])\x20(?=[\da-fA-F]*[.:][\da-fA-F.:]+[\x20,]) )?
        (?<client>[^\s,]+) (?>(?: ,\x20?[^\s,]+ | \x20[\da-fA-F]*[.:][\da-fA-F.:]+(?=\x20) )*)
        \x20 \S+ \x20 (?<user>.+?) \x20 \[[^\[\]]+\]
        \x20 "(?<request>(?>[^"\\]+|\\.)*)" \x20 (?<status>\d+|-) \x20 \S+
        (?: \x20 "(?<referer>(?>[^"\\]+|\\.)*)" \x20 "(?<agent>(?>[^"\\]+|\\.)*)" )?
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();

    [GeneratedRegex(@"\\x[0-9a-fA-F]{2}|\\.")]
    private static partial Regex Escape();

    [GeneratedRegex(@"[#\x80-\xFF]")]
    private static partial Regex NotForUrl();
}
