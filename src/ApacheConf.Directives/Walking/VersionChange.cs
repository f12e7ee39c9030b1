namespace ApacheConf.Directives.Walking;

/// <summary>
/// Something that one release of httpd 2.4 changed. Each module lists its own, as in
/// <c>new(39, "keeps repeated slashes in the path", "CVE-2019-0220")</c>, and asks for one where it makes a difference.
/// </summary>
/// <param name="Since">The last number of the first version with today's behaviour.</param>
/// <param name="Earlier">What an older httpd does, as words that follow "httpd 2.4.37".</param>
/// <param name="SecurityFix">The hole that the change closed. Distributions backport those.</param>
internal sealed record VersionChange(int Since, string Earlier, string? SecurityFix = null)
{
    // These bear on the patterns, URLs or expressions of every module.
    public static readonly VersionChange Semicolons = new(25, "escapes a semicolon in a URL");
    public static readonly VersionChange DollarAtEnd = new(30, "lets $ match before a final line break", "CVE-2017-15715");
    public static readonly VersionChange DotMatchesAll = new(42, "does not let . match a line break", "CVE-2020-1927");
    public static readonly VersionChange FilesInHtaccess = new(68, "lets an expression in an .htaccess file read files", "CVE-2026-44119");

    /// <summary>The first version with the earlier behaviour, where that was itself a change.</summary>
    public int From { get; init; }

    public bool IsMissingIn(ServerFacts server) => server.Release >= From && server.Release < Since;

    /// <summary>Such as "httpd 2.4.6 ignores a nested &lt;If&gt;, which 2.4.26 changed".</summary>
    public string Describe(ServerFacts server) => $"httpd 2.4.{server.Release} {Earlier}, which 2.4.{Since} changed"
        + (SecurityFix is null ? "" : $" for {SecurityFix}; a distribution may have backported that fix");
}
