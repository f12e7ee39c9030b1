namespace ApacheConf;

/// <summary>The words of <c>AllowOverride</c>, each of which admits a class of directives to .htaccess files.</summary>
[Flags]
public enum OverrideClasses
{
    /// <summary>No class.</summary>
    None = 0,

    /// <summary>Authentication and authorization.</summary>
    AuthConfig = 1,

    /// <summary>Document types, headers, redirects and rewriting.</summary>
    FileInfo = 2,

    /// <summary>Folder listings and index files.</summary>
    Indexes = 4,

    /// <summary><c>Allow</c>, <c>Deny</c> and <c>Order</c>.</summary>
    Limit = 8,

    /// <summary><c>Options</c> and its kin.</summary>
    Options = 16,

    /// <summary>Every class.</summary>
    All = AuthConfig | FileInfo | Indexes | Limit | Options,
}
