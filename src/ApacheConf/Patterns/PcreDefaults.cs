namespace ApacheConf.Patterns;

/// <summary>The values of <c>RegexDefaultOptions</c>.</summary>
[Flags]
internal enum PcreDefaults
{
    None = 0,
    IgnoreCase = 1,
    DotAll = 2,
    DollarEndOnly = 4,

    /// <summary>Has no effect: httpd never passes it on to PCRE.</summary>
    Extended = 8,

    /// <summary>What holds where the directive is not used.</summary>
    Httpd = DotAll | DollarEndOnly,
}
