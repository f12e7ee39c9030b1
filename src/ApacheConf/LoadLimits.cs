namespace ApacheConf;

/// <summary>Bounds on the work that one load may do. Past one of them, the load stops with error AC4001.</summary>
public sealed record LoadLimits
{
    /// <summary>The size of one file. The default is 256 MB.</summary>
    public long MaxFileBytes { get; init; } = 256L << 20;

    /// <summary>
    /// All text: each file as often as it is included, and what macros and variables make. The default is 1 GB.
    /// </summary>
    public long MaxTotalBytes { get; init; } = 1L << 30;

    /// <summary>One logical line, after substitution. The default is 16 MB.</summary>
    public int MaxLineBytes { get; init; } = 16 << 20;

    /// <summary>Sections inside each other. The default is 256.</summary>
    public int MaxSectionDepth { get; init; } = 256;

    /// <summary>
    /// Includes inside each other, and folders inside an included folder. The default is 128, as in httpd.
    /// </summary>
    public int MaxIncludeDepth { get; init; } = 128;

    /// <summary>Files read and folders listed, each as often as it is included. The default is 500,000.</summary>
    public int MaxFiles { get; init; } = 500_000;

    /// <summary>Macro uses. The default is 1,000,000.</summary>
    public int MaxMacroUses { get; init; } = 1_000_000;

    /// <summary>Directives and sections. The default is 10,000,000.</summary>
    public int MaxDirectives { get; init; } = 10_000_000;

    /// <summary>
    /// Diagnostics. Further warnings are left out, with a notice; a further error stops the load. The default is 1,000.
    /// </summary>
    public int MaxDiagnostics { get; init; } = 1_000;

    /// <summary>
    /// The time for one match of a regular expression from the configuration. The default is one second.
    /// It is the only limit that is measured by the clock.
    /// </summary>
    public TimeSpan RegexTimeout { get; init; } = TimeSpan.FromSeconds(1);
}
