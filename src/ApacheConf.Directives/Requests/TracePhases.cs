namespace ApacheConf.Directives;

/// <summary>The values of <see cref="TraceStep.Phase"/>, in the order in which httpd goes through them.</summary>
public static class TracePhases
{
    /// <summary>The request's line and headers have been read.</summary>
    public const string Read = "read";

    /// <summary>The URL becomes a file, a redirect or a back end. The server's rewrite rules run here.</summary>
    public const string Translate = "translate";

    /// <summary>The sections for that file or back end are merged.</summary>
    public const string Map = "map";

    /// <summary>All sections are known, and their <c>SetEnvIf</c> lines run.</summary>
    public const string Headers = "headers";

    /// <summary>The access rules that need no user, apart from <c>Require</c>.</summary>
    public const string Access = "access";

    /// <summary>The user is found, and <c>Require</c> decides.</summary>
    public const string Authorize = "authorize";

    /// <summary>The file's type and handler are found.</summary>
    public const string Type = "type";

    /// <summary>The last changes before the answer. A folder's rewrite rules run here.</summary>
    public const string Fixups = "fixups";

    /// <summary>The answer is made, or the request is handed over.</summary>
    public const string Handler = "handler";

    /// <summary>The answer passes the output filters, and gets its headers.</summary>
    public const string Output = "output";
}
