using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>An address and port from <c>&lt;VirtualHost&gt;</c> or <c>Listen</c>.</summary>
public sealed partial record HostAddress
{
    private HostAddress(string host, int? port)
    {
        (Host, Port) = (host, port);
        IPAddress = IPAddress.TryParse(host, out IPAddress? address) ? address : null;
    }

    /// <summary>As it is written, without brackets: an IP address, a name, <c>*</c> or <c>_default_</c>.</summary>
    public string Host { get; }

    /// <summary>Null for any port.</summary>
    public int? Port { get; }

    /// <summary>Null for a wildcard or a name. Names are never looked up.</summary>
    public IPAddress? IPAddress { get; }

    /// <summary>Whether it stands for every address: <c>*</c>, <c>_default_</c>, <c>0.0.0.0</c> or <c>[::]</c>.</summary>
    public bool IsWildcard => Host == "*" || Host.Equals("_default_", StringComparison.OrdinalIgnoreCase) || IPAddress.Any.Equals(IPAddress) || IPAddress.IPv6Any.Equals(IPAddress);

    /// <summary>The same for addresses that httpd puts into one group.</summary>
    internal (string Host, int Port) Group => (IsWildcard ? "*" : IPAddress is null ? Host.ToLowerInvariant() : KeyOf(IPAddress), Port ?? 0);

    /// <summary>Whether no look-up could find it: only an IPv6 address may have a colon.</summary>
    internal bool IsUnresolvable => Host.Contains(':') && !IsIPv6(Host.Split('%')[0]) && !UnknownVariables.AreIn(Host);

    /// <summary>Returns the form <c>host:port</c>, with brackets for IPv6 and <c>*</c> for any port.</summary>
    public override string ToString() => $"{Urls.BracketIPv6(Host)}:{(object?)Port ?? "*"}";

    /// <summary>Whether one IP address can match both, whatever their ports are.</summary>
    internal bool Overlaps(HostAddress other) => IsWildcard || other.IsWildcard || Group.Host == other.Group.Host;

    /// <summary>Whether a name or an address leads to the asking machine itself.</summary>
    internal static bool IsLoopback(string host) =>
        IPAddress.TryParse(host, out IPAddress? address) ? IPAddress.IsLoopback(address) : host.Is("localhost");

    internal static string KeyOf(IPAddress address) => (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).ToString();

    /// <summary>Null where httpd refuses the word. With no port at all, httpd takes that of the main server's <c>ServerName</c>.</summary>
    internal static HostAddress? OfVirtualHost(string word, int? defaultPort = null)
    {
        bool anyPort = word == "*" || word.EndsWith(":*", StringComparison.Ordinal);
        return Split(anyPort && word != "*" ? word[..^2] : word) is ({ } host, var port) ? new HostAddress(host, port ?? (anyPort ? null : defaultPort)) : null;
    }

    /// <summary>Null where httpd refuses the word.</summary>
    internal static HostAddress? OfListen(string word) =>
        Split(word) is (var host, { } port) && new HostAddress(host ?? "*", port) is { IsUnresolvable: false } address ? address : null;

    /// <summary>The <c>name[:port]</c> of a URL or a <c>Host</c> header; null where httpd refuses it.</summary>
    internal static HostAddress? OfAuthority(string text) => Split(text) is ({ } host, var port) ? new HostAddress(host, port) : null;

    // As apr_parse_addr_port.
    private static (string? Host, int? Port)? Split(string word)
    {
        int digits = word.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        bool hasPort = digits < word.Length && (digits == 0 || word[digits - 1] == ':');
        int? port = hasPort ? Numbers.Leading(word.AsSpan(digits)) : null;
        return (!hasPort ? word : digits == 0 ? null : word[..(digits - 1)]) switch
        {
            _ when port is < 1 or > 65535 => null,
            "" => null,
            ['[', .. var inner, ']'] when !inner.Contains(']') && inner.Split('%', 2) is ([_] or [_, not ""]) and [var address, ..] && PassesAsIPv6(address) => (inner, port),
            ['[', ..] => null,
            var host => (host, port),
        };
    }

    private static bool IsIPv6(string text) => text is not ['[', ..] && IPAddress.TryParse(text, out IPAddress? address) && address.AddressFamily == AddressFamily.InterNetworkV6;

    // apr_inet_pton also lets pass extra zeros, a final colon, and a "::" that stands for nothing.
    private static bool PassesAsIPv6(string text)
    {
        string plain = Surplus().Replace(text, "");
        return IsIPv6(plain) || (plain.Split("::") is [not [':', ..] and var before, not [':', ..] and var after] && IsIPv6($"{before}:{after}".Trim(':')));
    }

    [GeneratedRegex(@"(?<!\w)0+(?=\w)|(?<=\w):$")]
    private static partial Regex Surplus();
}
