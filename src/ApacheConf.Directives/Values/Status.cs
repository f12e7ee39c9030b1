namespace ApacheConf.Directives.Values;

/// <summary>What a hook returns: httpd's OK, DECLINED or DONE, or an HTTP status.</summary>
internal static class Status
{
    /// <summary>The hook did the phase's work.</summary>
    public const int Handled = 0;

    /// <summary>The hook leaves the work to others.</summary>
    public const int Declined = -1;

    /// <summary>The request is answered, and no later phase runs.</summary>
    public const int Done = -2;

    public const int SwitchingProtocols = 101;
    public const int Ok = 200;
    public const int Created = 201;
    public const int NoContent = 204;
    public const int MovedPermanently = 301;
    public const int Found = 302;
    public const int SeeOther = 303;
    public const int NotModified = 304;
    public const int TemporaryRedirect = 307;
    public const int PermanentRedirect = 308;
    public const int BadRequest = 400;
    public const int Unauthorized = 401;
    public const int Forbidden = 403;
    public const int NotFound = 404;
    public const int MethodNotAllowed = 405;
    public const int NotAcceptable = 406;
    public const int Gone = 410;
    public const int UriTooLong = 414;
    public const int ExpectationFailed = 417;
    public const int Misdirected = 421;
    public const int UpgradeRequired = 426;
    public const int ServerError = 500;
    public const int NotImplemented = 501;
    public const int BadGateway = 502;
    public const int Unavailable = 503;

    /// <summary>Whether httpd has a status line for the code.</summary>
    public static bool IsKnown(int code) => code
        is (>= 100 and <= 103)
        or (>= 200 and <= 208) or 226
        or (>= 300 and <= 305) or 307 or 308
        or (>= 400 and <= 417) or (>= 421 and <= 424) or 426 or 428 or 429 or 431 or 451
        or (>= 500 and <= 508) or 510 or 511;

    public static bool IsRedirect(int code) => code is >= 300 and < 400;

    public static bool IsError(int code) => code is >= 400 and < 600;

    public static bool HasNoBody(int code) => code is NoContent or NotModified;

    /// <summary>The status that mod_alias and mod_rewrite know by this word, or null.</summary>
    public static int? OfRedirectWord(string word) => word.ToLowerInvariant() switch
    {
        "permanent" => MovedPermanently,
        "temp" => Found,
        "seeother" => SeeOther,
        [>= '0' and <= '9', ..] => Numbers.Leading(word),
        _ => null,
    };
}
