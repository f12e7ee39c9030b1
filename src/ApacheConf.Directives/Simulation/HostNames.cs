using System.Buffers;

namespace ApacheConf.Directives.Simulation;

/// <summary>The <c>Host</c> header, as httpd judges it.</summary>
internal static class HostNames
{
    private static readonly SearchValues<char> NameCharacters =
        SearchValues.Create("-._0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>Null where httpd answers 400.</summary>
    public static HostAddress? Parse(string header)
    {
        HostAddress? address = HostAddress.OfAuthority(header);
        return address is not null && (header.StartsWith('[') || IsName(address.Host)) ? address : null;
    }

    private static bool IsName(string host)
    {
        string name = host.EndsWith('.') ? host[..^1] : host;
        if (host.Contains("..", StringComparison.Ordinal) || name.AsSpan().ContainsAnyExcept(NameCharacters))
        {
            return false;
        }

        // What is all digits must be an IPv4 address.
        if (name.All(c => c == '.' || char.IsAsciiDigit(c)))
        {
            string[] labels = name.Split('.');
            return labels.Length == 4 && !Array.Exists(labels, label => label is "" or ['0', _, ..]);
        }

        // Any other name ends in a label that starts with a letter.
        int lastDot = name.LastIndexOf('.');
        return lastDot < 0 || char.IsAsciiLetter(name[lastDot + 1]);
    }
}
