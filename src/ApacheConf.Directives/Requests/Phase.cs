namespace ApacheConf.Directives.Requests;

/// <summary>The points of a request at which httpd calls its modules, in order.</summary>
internal enum Phase
{
    /// <summary>The request's line and headers have been read.</summary>
    Read,

    /// <summary>The path is still escaped.</summary>
    PreTranslate,

    /// <summary>The URL becomes a file, a redirect or a back end. The first hook that handles it ends the phase.</summary>
    Translate,

    /// <summary>The sections for that file or back end are merged.</summary>
    Map,

    /// <summary>All sections are known. Subrequests pass over this phase.</summary>
    Headers,

    /// <summary>Rules that need no user, apart from <c>Require</c>.</summary>
    Access,

    /// <summary>The user is found, and <c>Require</c> decides.</summary>
    Authorize,

    /// <summary>The file's type and handler are found. The first hook that handles it ends the phase.</summary>
    Type,

    /// <summary>The last changes before the answer.</summary>
    Fixups,

    /// <summary>The answer is made. The first hook that does not decline ends the phase.</summary>
    Handler,

    /// <summary>In place of <see cref="Handler"/>: a back end or an application gets the request, and replies.</summary>
    HandOver,

    /// <summary>An answer that a handler made passes the output filters.</summary>
    Output,

    /// <summary>httpd's own page for a redirect or an error passes them.</summary>
    ErrorOutput,
}
