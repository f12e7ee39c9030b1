namespace ApacheConf.Catalog;

/// <summary>Which arguments say what a use is about. Uses with different keys stand side by side.</summary>
internal enum KeyRule
{
    None,
    First,
    FirstAnyCase,
    FirstTwo,

    /// <summary>The first, unless it is alone, as it is inside a <c>&lt;Location&gt;</c>.</summary>
    FirstOfSeveral,

    /// <summary>All but the first.</summary>
    Rest,
    AllButLast,

    /// <summary>The second, which may be absent.</summary>
    Nickname,

    /// <summary>The last.</summary>
    Label,

    /// <summary>The first of two; <c>SSL</c> where it is left out.</summary>
    Protocol,

    /// <summary>The first of two; <c>ratio</c> where it is left out.</summary>
    FilterNote,

    /// <summary>The first of two. Alone, the argument is the one main format.</summary>
    ErrorFormat,

    /// <summary>The first. The rest are file extensions, for each of which the last use wins.</summary>
    Extensions,

    /// <summary>No key, but each argument names a variable that other lines may set too.</summary>
    Names,

    /// <summary>The names of options that have <c>+</c> or <c>-</c>.</summary>
    Switches,

    /// <summary>The modules of <c>module:level</c>.</summary>
    Levels,

    /// <summary>The names of <c>name=value</c>.</summary>
    Settings,

    /// <summary>A URL path, which also covers the paths below it.</summary>
    Prefix,
    Regex,
    RedirectPrefix,
    RedirectRegex,
    ProxyPrefix,
    ProxyRegex,

    /// <summary>A scheme, the start of a URL, or <c>*</c>.</summary>
    Remote,

    /// <summary>The balancer, where the line names it.</summary>
    Member,
    Header,
    Mutex,
    UserDir,

    /// <summary>The provider of a <c>Require not</c>.</summary>
    Requirement,

    /// <summary>The pattern of <c>s/pattern/text/</c>.</summary>
    Substitution,

    /// <summary>The <c>id:</c> among a ModSecurity rule's actions.</summary>
    RuleId,
}
