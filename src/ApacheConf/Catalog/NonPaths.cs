namespace ApacheConf.Catalog;

/// <summary>
/// What a directive accepts in place of a path. To every other directive, such a word is a file's name.
/// </summary>
[Flags]
internal enum NonPaths
{
    None = 0,

    /// <summary><c>|program</c>.</summary>
    Pipe = 1,

    /// <summary><c>syslog</c> or <c>syslog:facility</c>.</summary>
    Syslog = 2,

    /// <summary>A key in a hardware token: <c>pkcs11:…</c> or <c>engine:…</c>.</summary>
    Token = 4,

    All = Pipe | Syslog | Token,
}
