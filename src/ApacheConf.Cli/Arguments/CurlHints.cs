namespace ApacheConf.Cli.Arguments;

/// <summary>What to say of a flag of curl that has no use in a simulation.</summary>
internal static class CurlHints
{
    /// <summary>Null for any other word.</summary>
    public static string? For(string flag) => flag.TrimStart('-') switch
    {
        "data" or "data-raw" or "data-binary" or "data-urlencode" or "form" or "F" =>
            "A request's body is not simulated: leave it out, and pass -X POST.",
        "referer" => "Pass -H 'Referer: URL'.",
        "silent" or "insecure" or "include" or "compressed" or ['s' or 'S' or 'k' or 'i'] or ['s' or 'k', 'S' or 'I' or 'L', ..] =>
            "No connection is made, so leave out curl's -s, -S, -k, -i and --compressed.",
        _ => null,
    };
}
