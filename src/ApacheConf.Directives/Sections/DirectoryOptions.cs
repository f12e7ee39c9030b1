namespace ApacheConf.Directives;

/// <summary>The words of the <c>Options</c> directive.</summary>
[Flags]
public enum DirectoryOptions
{
    /// <summary>No option.</summary>
    None = 0,

    /// <summary>A folder with no index file is listed.</summary>
    Indexes = 1,

    /// <summary>Server-side includes, which may not run commands.</summary>
    IncludesNoExec = 2,

    /// <summary>Server-side includes, which may run commands. It contains <see cref="IncludesNoExec"/>.</summary>
    Includes = IncludesNoExec | 32,

    /// <summary>Symbolic links are followed.</summary>
    FollowSymLinks = 4,

    /// <summary>CGI scripts are run.</summary>
    ExecCgi = 8,

    /// <summary>A link is followed where it and its target have one owner.</summary>
    SymLinksIfOwnerMatch = 64,

    /// <summary>Content is negotiated.</summary>
    MultiViews = 128,

    /// <summary>What httpd's <c>All</c> stands for, which leaves out <see cref="MultiViews"/> and <see cref="SymLinksIfOwnerMatch"/>.</summary>
    All = Indexes | Includes | FollowSymLinks | ExecCgi,
}
