namespace ApacheConf.Catalog;

/// <summary>A kind of thing that one module registers under a name, and that another's directive names.</summary>
internal enum ProviderKind
{
    /// <summary>For <c>Require</c>.</summary>
    Requirement,

    /// <summary>For <c>AuthBasicProvider</c> and its kin.</summary>
    Authentication,

    /// <summary>For <c>SSLSessionCache</c> and the other users of mod_socache_*.</summary>
    ObjectCache,
    SlotMemory,

    /// <summary>For <c>lbmethod=</c>.</summary>
    BalancerMethod,
    Dav,

    /// <summary>For <c>CacheEnable</c>.</summary>
    Cache,
    OutputFilter,
    InputFilter,
    Mutex,
    Handler,

    /// <summary>A letter of <c>LogFormat</c> beyond mod_log_config's and mod_logio's.</summary>
    LogFormat,
}
