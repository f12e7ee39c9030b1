namespace ApacheConf;

/// <summary>
/// The kinds of place where a directive can stand. The <c>…Match</c> form of a section counts as the plain one.
/// </summary>
[Flags]
public enum DirectiveContexts
{
    /// <summary>Nowhere.</summary>
    None = 0,

    /// <summary>Outside every section.</summary>
    Server = 1,

    /// <summary>Directly in <c>&lt;VirtualHost&gt;</c>.</summary>
    VirtualHost = 2,

    /// <summary>In <c>&lt;Directory&gt;</c>.</summary>
    Directory = 4,

    /// <summary>In <c>&lt;Location&gt;</c>.</summary>
    Location = 8,

    /// <summary>In <c>&lt;Files&gt;</c>.</summary>
    Files = 16,

    /// <summary>In <c>&lt;If&gt;</c>, <c>&lt;ElseIf&gt;</c> or <c>&lt;Else&gt;</c>.</summary>
    If = 32,

    /// <summary>In <c>&lt;Proxy&gt;</c>.</summary>
    Proxy = 64,

    /// <summary>In <c>&lt;Limit&gt;</c> or <c>&lt;LimitExcept&gt;</c>.</summary>
    Limit = 128,

    /// <summary>In an .htaccess file.</summary>
    Htaccess = 256,

    /// <summary>What httpd's manual calls directory context.</summary>
    AnyDirectory = Directory | Location | Files | If | Proxy | Limit,

    /// <summary>Everywhere.</summary>
    All = Server | VirtualHost | AnyDirectory | Htaccess,
}
