namespace ApacheConf.Directives.Comparing;

/// <summary>The diagnostics of a comparison. docs/diagnostics.md lists them.</summary>
internal static class ComparisonProblems
{
    public static Problem SearchCutShort(string folder) => Problem.Warning(
        DiagnosticCodes.HtaccessSearchCutShort,
        $"The search for .htaccess files passed a limit at {folder}, so some were not compared. "
        + "Raise LoadLimits.MaxFiles or LoadLimits.MaxIncludeDepth.");

    public static Problem UnreadCopy(string shared, string from, string to) => Problem.Warning(
        DiagnosticCodes.SameFileOnBothSides,
        $"This file is not compared, since both sides read {shared} in its place. Add {from}={to} to LoadOptions.WithMappedFolders.");

    public static Problem UnreadOnOneSide(string path, bool isNew) => Problem.Warning(
        DiagnosticCodes.IncludeOnOneSide, $"Only the {(isNew ? "new" : "old")} side includes {path} here, and what that does is not known.");

    public static Problem LinesLeftOut(long count, string kind) => Problem.Warning(
        DiagnosticCodes.RequestLinesLeftOut,
        count == 1
            ? $"This line is not {kind}, and was left out."
            : $"This line and {count - 1} more are not {kind}, and were left out.");

    public static Problem Unreadable(string reason) => Problem.Error(
        DiagnosticCodes.UnreadableRequests, $"The requests could not be read to their end: {reason}");

    public static Problem UnknownFormat() => Problem.Error(
        DiagnosticCodes.UnknownRequestFormat,
        "This file is neither a log in the common or combined format, nor a list of URLs, nor a test file. "
        + "From a log of another format, cut out the URLs, one a line.");

    public static Problem NoRequests() => Problem.Warning(DiagnosticCodes.NoRequests, "This file has no requests.");

    public static Problem NotSimulated(string reason) => Problem.Warning(DiagnosticCodes.NoRequestTried, $"No request was tried. {reason}");

    public static Problem DoesNotStart() => NotSimulated("httpd would not start with the new side's errors.");
}
