using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>
/// Finds the checked directives that lack a line which httpd accepts, or one which it refuses for its value.
/// </summary>
internal sealed class ValueCoverage(IReadOnlyList<ModuleCase> cases)
{
    /// <summary>A value is not valid, or a pattern does not compile. A wrong place or count has another code.</summary>
    private static readonly string[] ValueCodes = ["AC6007", "AC6008"];

    private readonly HashSet<string> _accepted = Names(
        from trial in TrialsOf(cases, CaseTrial.Accepted)
        from line in trial.Lines.Split('\n')
        select line);

    // httpd's message names no code, so the product's error says which line is refused, and for what.
    private readonly HashSet<string> _refused = Names(
        from trial in TrialsOf(cases, CaseTrial.Refused)
        let error = ModuleCaseTests.FirstError(trial)
        where error is not null && IsForValue(trial, error)
        select trial.Configuration.Split('\n')[error.Location.Line - 1]);

    /// <summary>What the directive lacks; null where it lacks nothing. A section's name is in angle brackets.</summary>
    public string GapOf(string directive) =>
        Gap(directive, _accepted, "Never accepted", "a line that httpd accepts")
        ?? Gap(directive, _refused, "Never refused", "a line that httpd refuses for its value");

    private static IEnumerable<CaseTrial> TrialsOf(IEnumerable<ModuleCase> cases, string verdict) =>
        cases.SelectMany(tried => tried.Trials).Where(trial => trial.Verdict == verdict);

    // A switch that is neither On nor Off has the code of a wrong count.
    private static bool IsForValue(CaseTrial trial, Diagnostic error) =>
        ValueCodes.Contains(error.Code) || trial.Reason.EndsWith("must be On or Off", StringComparison.Ordinal);

    private static HashSet<string> Names(IEnumerable<string> lines) => lines
        .Select(line => Regex.Match(line.Trim(), @"^<?\w+").Value)
        .Select(name => name.StartsWith('<') ? name + ">" : name)
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    private string Gap(string directive, HashSet<string> shown, string excuse, string wanted)
    {
        bool isExcused = cases.Any(tried => tried.Excused(excuse).Contains(directive));
        return (shown.Contains(directive), isExcused) switch
        {
            (false, false) => $"{directive} needs {wanted}",
            (true, true) => $"{directive} needs no '# {excuse}'",
            _ => null,
        };
    }
}
