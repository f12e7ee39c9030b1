using System.Buffers;
using System.Net;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Clues;

/// <summary>Where a request goes.</summary>
/// <param name="Scheme">http or https.</param>
/// <param name="Name">The host's name.</param>
/// <param name="Port">The port.</param>
/// <param name="LocalAddress">The server's address; null where the choice of the host does not depend on it.</param>
internal sealed record Origin(string Scheme, string Name, int Port, IPAddress? LocalAddress)
{
    private const int MaxNameLength = 200;

    private static readonly SearchValues<char> NameCharacters =
        SearchValues.Create("-._0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>What a browser sends as <c>Host</c>: the name, and the port unless it is the usual one.</summary>
    public string Authority => Urls.BracketIPv6(Name) + (Port == (Scheme == "https" ? 443 : 80) ? "" : $":{Port}");

    /// <summary>A name that a <c>ServerAlias</c> matches.</summary>
    public static string NameFor(string pattern) => pattern.Replace("*", "www").Replace('?', 'a').Lower();

    /// <summary>Whether httpd takes a text as a <c>Host</c>, where only an address may end in a number.</summary>
    public static bool IsName(string text)
    {
        bool hasEmptyLabel = text is [] or ['.', ..] or [.., '.'] || text.Contains("..", StringComparison.Ordinal);
        return text.Length <= MaxNameLength
            && !hasEmptyLabel
            && !text.AsSpan().ContainsAnyExcept(NameCharacters)
            && (!char.IsAsciiDigit(text[text.LastIndexOf('.') + 1]) || (text.AsSpan().Count('.') == 3 && IPAddress.TryParse(text, out _)));
    }

    public override string ToString() => $"{Scheme}://{Authority}";
}
