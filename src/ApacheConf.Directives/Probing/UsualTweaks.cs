using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Probing;

/// <summary>
/// The tweaks that no line asks for, and that show how rules treat queries, slashes, escapes and the headers that
/// httpd may withhold.
/// </summary>
internal static class UsualTweaks
{
    public static IReadOnlyList<Tweak> All { get; } =
    [
        new Tweak.HostWithoutPort(),
        new Tweak.Parameter("a=1"),
        new Tweak.Suffix("/"),
        new Tweak.Suffix("/" + Tweak.Filler),
        new Tweak.Respell(path => path.Length > 1 ? "/" + path.Trim('/') : path),
        new Tweak.Respell(WithoutExtension),
        new Tweak.Method("POST"),
        new Tweak.Host("other.example"),
        new Tweak.Respell(path => path.Upper()),
        new Tweak.Respell(path => $"{Urls.FolderOf(path)}/{ConfigPath.Name(path)}"),
        new Tweak.Suffix("x"),
        new Tweak.Suffix(".html"),
        new Tweak.Suffix("%20b"),
        new Tweak.Suffix("%2Fb"),
        new Tweak.Suffix("%3Fb"),
        new Tweak.Suffix("%26b%23c"),
        new Tweak.Suffix("%C3%A9"),
        new Tweak.Suffix(";v=1"),
        new Tweak.Header("Upgrade", "websocket"),
        new Tweak.Header("Authorization", "Bearer token"),
    ];

    /// <summary>Puts each page, with and without its folder and extension, in place of a pattern's text.</summary>
    public static IEnumerable<Tweak> Fills(IEnumerable<ByteString> pages) => pages
        .SelectMany(page => new[] { page.Trim('/'), ConfigPath.Name(page.TrimEnd('/')) })
        .SelectMany(text => new[] { text, WithoutExtension(text) })
        .Where(text => text != "")
        .Select(text => new Tweak.Fill(Urls.Escape(text)));

    private static ByteString WithoutExtension(ByteString path)
    {
        int dot = path.LastIndexOf('.');
        return dot > path.LastIndexOf('/') + 1 ? path[..dot] : path;
    }
}
