namespace ApacheConf.Directives.Comparing;

/// <summary>The diagnostics of a comparison. docs/diagnostics.md lists them.</summary>
internal static class ComparisonProblems
{
    public static Problem SearchCutShort(string folder) => Problem.Warning(
        "AC8201",
        $"The search for .htaccess files passed a limit at {folder}, so some were not compared. "
        + "Raise LoadLimits.MaxFiles or LoadLimits.MaxIncludeDepth.");

    public static Problem UnreadCopy(string shared, string from, string to) => Problem.Warning(
        "AC8202",
        $"This file is not compared, since both sides read {shared} in its place. Add {from}={to} to LoadOptions.WithMappedFolders.");

    public static Problem UnreadOnOneSide(string path, bool isNew) => Problem.Warning(
        "AC8208", $"Only the {(isNew ? "new" : "old")} side includes {path} here, and what that does is not known.");

    public static Problem LinesLeftOut(long count, string kind) => Problem.Warning(
        "AC8203",
        count == 1
            ? $"This line is not {kind}, and was left out."
            : $"This line and {count - 1} more are not {kind}, and were left out.");

    public static Problem Unreadable(string reason) => Problem.Error(
        "AC8204", $"The requests could not be read to their end: {reason}");

    public static Problem UnknownFormat() => Problem.Error(
        "AC8207",
        "This file is neither a log in the common or combined format, nor a list of URLs, nor a test file. "
        + "From a log of another format, cut out the URLs, one a line.");

    public static Problem NoRequests() => Problem.Warning("AC8205", "This file has no requests.");

    public static Problem NotSimulated(string reason) => Problem.Warning("AC8206", $"No request was tried. {reason}");

    public static Problem DoesNotStart() => NotSimulated("httpd would not start with the new side's errors.");
}
