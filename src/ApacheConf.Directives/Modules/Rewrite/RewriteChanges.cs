using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>What the releases of 2.4 have changed in mod_rewrite's answers, and the words that they have added.</summary>
internal static class RewriteChanges
{
    /// <summary>The first release in which <c>[B=chars]</c> names what to escape. An older one ignores the list.</summary>
    public const int FirstWithEscapeList = 26;

    public static readonly VersionChange WebSocketUrls = new(7, "takes a ws:// URL for a relative path");
    public static readonly VersionChange PeerVariable = new(8, "has no %{CONN_REMOTE_ADDR} in rewrite rules");
    public static readonly VersionChange ContextInfo = new(13, "needs RewriteBase in a folder that an alias leads to");
    public static readonly VersionChange CookieSeparator = new(17, "parts the fields of [CO] only at colons");
    public static readonly VersionChange EmptyQuery = new(19, "puts an & before the query that [QSA] adds to an empty one");
    public static readonly VersionChange UnchangedQuery = new(19, "escapes the client's query once more in a redirect of the server's rules");
    public static readonly VersionChange Restarts = new(24, "goes on for ever where [N] does, or a URL keeps growing");
    public static readonly VersionChange OwnUrl = new(26, "may take the path of its own URL for one of the disk");
    public static readonly VersionChange VaryInFolder = new(30, "loses the Vary of a folder's rule");
    public static readonly VersionChange SameSite = new(47, "ignores the SameSite field of [CO]");
    public static readonly VersionChange SocketUrls = new(50, "takes a unix: URL for a relative path");
    public static readonly VersionChange SpaceInQuery = new(56, "lets a rule put a space into the query", "CVE-2023-25690");
    public static readonly VersionChange SpaceInRedirect = new(57, "also refuses a space in the query of a redirect") { From = 56 };
    public static readonly VersionChange ForeignMark = new(60, "lets a %3F of the request start the query", "CVE-2024-38474");
    public static readonly VersionChange AnyMark = new(63, "refuses a substitution with any ? if the URL has %3F") { From = 60 };
    public static readonly VersionChange PathOfDisk = new(60, "takes any result whose first folder exists for a path of the disk", "CVE-2024-38475");
    public static readonly VersionChange RelativeResult = new(60, "refuses a relative result of the server's rules", "CVE-2024-39573");
    public static readonly VersionChange LeadingSlashes = new(62, "keeps the slashes at the start of a result", "CVE-2024-38472");
    public static readonly VersionChange ProxyInFolder = new(63, "passes the URL of a folder's [P] on in mod_rewrite's own spelling");
    public static readonly VersionChange TrueExpression = new(65, "takes every RewriteCond expr for true", "CVE-2025-54090") { From = 64 };

    /// <summary>The first release that has a flag or an option, by its name in lower case; 0 for one that all have.</summary>
    public static int ReleaseOf(string word) => word switch
    {
        "inheritdown" or "inheritdownbefore" or "ignoreinherit" => 8,
        "ignorecontextinfo" => 13,
        "qsl" or "qslast" => 19,
        "bnp" or "backrefernoplus" or "legacyprefixdocroot" => 26,
        "bctls" or "bne" => 57,
        "unsafeallow3f" or "unsafeprefixstat" => 60,
        "unc" => 62,
        _ => 0,
    };
}
