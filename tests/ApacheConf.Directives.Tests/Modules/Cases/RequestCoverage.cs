using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>
/// Finds the simulated directives that no case shows at work. A case shows a directive where one of its requests
/// gets the recorded answer, and gets another once a line of that directive is taken out.
/// </summary>
internal sealed class RequestCoverage(IReadOnlyList<ModuleCase> cases)
{
    private const string Excuse = "Not asked";

    /// <summary>What the directive lacks; null where it lacks nothing. A section's name is in angle brackets.</summary>
    public string GapOf(string directive)
    {
        bool isShown = cases.Any(shown => shown.Requests.Count > 0 && Shows(shown, directive));
        bool isExcused = cases.Any(shown => shown.Excused(Excuse).Contains(directive));
        return (isShown, isExcused) switch
        {
            (false, false) => $"{directive} needs a request whose answer it bears on",
            (true, true) => $"{directive} needs no '# {Excuse}'",
            _ => null,
        };
    }

    private static bool Shows(ModuleCase whole, string directive) =>
        EachWithoutOneLine(whole, directive).Any(shortened => Answered(whole, right: true)
            .Intersect(Answered(shortened, right: false))
            .Any());

    /// <summary>
    /// The requests that get the case's answer, or those that get another. One that meets an error in the
    /// configuration is neither, since it shows nothing of what a directive does.
    /// </summary>
    private static List<CaseRequest> Answered(ModuleCase asked, bool right)
    {
        using LaidCase laid = new(asked);
        return
        [
            .. from request in asked.Requests
               let response = laid.Simulate(request)
               where !MeetsError(response) && (laid.Difference(request, response) is null) == right
               select request,
        ];
    }

    private static bool MeetsError(SimulatedResponse response) =>
        response.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Error)
        || response.Undecided.Any(doubt => doubt.Code == UndecidedCodes.Invalid);

    private static IEnumerable<ModuleCase> EachWithoutOneLine(ModuleCase whole, string directive) =>
        from file in whole.Files
        from line in Regex.Matches(file.Value, PatternOf(directive), RegexOptions.Multiline | RegexOptions.IgnoreCase)
        let shortened = file.Value.Remove(line.Index, line.Length)
        select whole with { Files = new Dictionary<string, string>(whole.Files) { [file.Key] = shortened } };

    /// <summary>A section goes with its content, up to the closing tag that is indented as it is.</summary>
    private static string PatternOf(string directive) => directive is ['<', .. var name, '>']
        ? $@"^( *)<{name}\b(.*\n)+?\1</{name}>\n"
        : $@"^ *{directive}( .*)?\n";
}
