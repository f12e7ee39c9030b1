using System.Buffers;

namespace ApacheConf.Directives.Values;

/// <summary>What HTTP allows in a header.</summary>
internal static class HeaderSyntax
{
    private static readonly SearchValues<char> TokenCharacters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>Whether the text can be a header's name or a method.</summary>
    public static bool IsToken(ByteString text) => text != "" && !text.AsSpan().ContainsAnyExcept(TokenCharacters);

    /// <summary>The values of one name, joined by a comma and a space; null where it has none.</summary>
    public static string? Joined(IEnumerable<KeyValuePair<string, string>> pairs, string name, StringComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(name);
        string[] values = [.. pairs.Where(pair => pair.Key.Equals(name, comparison)).Select(pair => pair.Value)];
        return values is [] ? null : string.Join(", ", values);
    }

    /// <summary>The value of an <c>Authorization</c> header.</summary>
    public static string BasicLogin(ByteString user, ByteString password) => "Basic " + Convert.ToBase64String((user + ":" + password).ToArray());

    /// <summary>Whether the text has no control character but a tab.</summary>
    public static bool IsValue(ByteString text) =>
        !text.AsSpan().ContainsAnyInRange('\0', '\b') && !text.AsSpan().ContainsAnyInRange('\n', '\x1F') && !text.Contains('\x7F');
}
