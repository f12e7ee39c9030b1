namespace ApacheConf.Directives;

/// <summary>The points at which mod_perl calls handlers. Each is set by the directive <c>Perl…Handler</c> with its name.</summary>
public enum PerlPhase
{
    /// <summary>The server opens its logs.</summary>
    OpenLogs,

    /// <summary>The configuration has been read.</summary>
    PostConfig,

    /// <summary>A child process starts.</summary>
    ChildInit,

    /// <summary>A child process ends.</summary>
    ChildExit,

    /// <summary>A connection was accepted.</summary>
    PreConnection,

    /// <summary>A connection is served.</summary>
    ProcessConnection,

    /// <summary>The request's headers have been read. <c>PerlInitHandler</c> means this outside directory sections.</summary>
    PostReadRequest,

    /// <summary>The URL is translated.</summary>
    Trans,

    /// <summary>The request is mapped to storage.</summary>
    MapToStorage,

    /// <summary>The location is known. <c>PerlInitHandler</c> means this inside directory sections.</summary>
    HeaderParser,

    /// <summary>Access by address and the like.</summary>
    Access,

    /// <summary>Authentication.</summary>
    Authen,

    /// <summary>Authorization.</summary>
    Authz,

    /// <summary>The content type is found.</summary>
    Type,

    /// <summary>The last step before the response.</summary>
    Fixup,

    /// <summary>The response. mod_perl 1 calls it <c>PerlHandler</c>.</summary>
    Response,

    /// <summary>The request is logged.</summary>
    Log,

    /// <summary>The request has ended.</summary>
    Cleanup,

    /// <summary>The request's body is filtered.</summary>
    InputFilter,

    /// <summary>The response's body is filtered.</summary>
    OutputFilter,
}
