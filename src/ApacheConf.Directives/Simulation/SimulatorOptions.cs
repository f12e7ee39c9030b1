namespace ApacheConf.Directives;

/// <summary>What a <see cref="Simulator"/> takes for granted about the site's files.</summary>
public sealed record SimulatorOptions
{
    /// <summary>
    /// Files that are taken to exist, and folders where the path ends in a slash. A relative path is under the
    /// document root.
    /// </summary>
    public IReadOnlyList<string> ExistingPaths { get; init; } = [];

    /// <summary>Whether the file at which a request ends is taken to exist. Conditions still see the disk.</summary>
    public bool AssumePages { get; init; }

    /// <summary>
    /// The codes of <see cref="Undecided"/> whose assumptions are taken for true, or <c>all</c>. Where that settles
    /// every doubt, the likely answer is the answer, and <see cref="SimulatedResponse.Assumed"/> lists the doubts.
    /// </summary>
    public IReadOnlyCollection<string> Assume { get; init; } = [];

    /// <summary>
    /// Whether a proxy in front ends TLS. An https URL then arrives as http, at port 80 unless it names another than 443,
    /// and each request has <c>X-Forwarded-Proto</c>.
    /// </summary>
    public bool BehindTlsProxy { get; init; }

    /// <summary>For a lone .htaccess file: the URL path of its folder. The default is <c>/</c>.</summary>
    public string HtaccessUrlPath { get; init; } = "/";

    /// <summary>For a lone .htaccess file that is a copy: the folder in which it stands, in place of its own.</summary>
    internal string? HtaccessFolder { get; init; }

    /// <summary>When every file is taken to have been modified; null for what the disk says.</summary>
    internal DateTimeOffset? FileTime { get; init; }

    /// <summary>Whether requests are answered even where httpd would not start. The caller then reports that.</summary>
    internal bool AssumesStart { get; init; }
}
