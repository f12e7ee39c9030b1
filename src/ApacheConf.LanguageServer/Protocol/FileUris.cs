namespace ApacheConf.LanguageServer.Protocol;

/// <summary>Paths and the URIs by which an editor names them. <see cref="Uri"/> misreads VS Code's <c>file:///c%3A/a</c>.</summary>
internal static class FileUris
{
    private const string Scheme = "file:";

    public static StringComparer Paths { get; } = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>To an editor, <c>file:///c%3A/a</c> and <c>file:///C:/a</c> are one file, and a message for either replaces the other's.</summary>
    public static IEqualityComparer<string> SameFile { get; } = EqualityComparer<string>.Create(
        (one, other) => Paths.Equals(PathOf(one!) ?? one, PathOf(other!) ?? other),
        uri => Paths.GetHashCode(PathOf(uri) ?? uri));

    /// <summary>Null where it is no file's, as for a text that was never saved.</summary>
    public static string? PathOf(string uri)
    {
        if (!uri.StartsWith(Scheme + "/", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string path = Uri.UnescapeDataString(uri[Scheme.Length..]);
        path = path.StartsWith("//localhost/", StringComparison.Ordinal) ? path["//localhost".Length..] : path;
        path = path.StartsWith("///", StringComparison.Ordinal) ? path[2..] : path;
        return OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path;
    }

    public static string Of(string path)
    {
        string[] names = path.Split('/');
        string escaped = string.Join('/', names.Select((name, index) => index == 0 ? name : Uri.EscapeDataString(name)));
        return Scheme + path switch { ['/', '/', ..] => "", ['/', ..] => "//", _ => "///" } + escaped;
    }
}
