using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>Names for types and handlers that the core and several modules agree on.</summary>
internal static class MimeNotes
{
    /// <summary>The type and handler of a folder.</summary>
    public const string Folder = "httpd/unix-directory";

    /// <summary>mod_rewrite's handler, which makes an internal redirect.</summary>
    public const string RedirectHandler = "redirect-handler";

    public const string ProxyHandler = "proxy-server";

    public const string FileHandler = "default-handler";

    public const string CgiType = "application/x-httpd-cgi";

    /// <summary>A note with no value, which holds the doubt about a type that the missing <c>TypesConfig</c> might give.</summary>
    public const string TypeIsGuessed = "type-is-guessed";

    /// <summary>A note with the parts of a file's name that mean nothing to mod_mime, parted by slashes.</summary>
    public const string UnknownParts = "mime-unknown-parts";

    /// <summary>A type less its parameters.</summary>
    public static string Plain(string type) => type.Cut(';').Before.TrimEnd();
}
