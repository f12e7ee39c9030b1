using ApacheConf.Catalog;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Linting.Rules;

namespace ApacheConf.Directives.Linting;

/// <summary>Runs the rules, and turns what they find into diagnostics.</summary>
internal static class Linter
{
    private const int MaxGaps = 10;
    private const int MaxAssumptions = 5;

    public static IReadOnlyList<Diagnostic> Lint(
        ApacheConfig config, LintOptions options, CancellationToken cancellation)
    {
        if (options.Ignore.Except(LintOptions.Rules).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException(LintRule.UnknownName(unknown), nameof(options));
        }

        Survey survey = new(config, options, cancellation);
        int most = config.Loaded.Options.Limits.MaxDiagnostics;
        List<Diagnostic> findings =
        [
            .. LintRule.All.Where(rule => !options.Ignore.Contains(rule.Name))
                .SelectMany(rule => Run(rule, survey).Take(most == int.MaxValue ? most : most + 1))
                .OrderBy(finding => finding.Location.File, StringComparer.Ordinal)
                .ThenBy(finding => finding.Location.Line),
        ];

        // The load's warnings must not use up the room for findings.
        DiagnosticList found = new(most);
        findings.ForEach(found.Add);
        IEnumerable<Diagnostic> wrongComments = survey.Roots.SelectMany(IgnoreComments.ErrorsIn)
            .DistinctBy(error => (error.Location, error.Message))
            .Take(most);
        Gap[] gaps = [.. survey.Gaps.OrderByDescending(gap => gap.IsSerious)];
        return [.. survey.OwnDiagnostics, .. config.OutdatedWarning, .. wrongComments, .. found.Items, .. Diagnose(gaps), .. ErrorIfSerious(gaps)];
    }

    private static Diagnostic[] ErrorIfSerious(Gap[] gaps)
    {
        if (gaps is not [{ IsSerious: true } first, ..])
        {
            return [];
        }

        string leftOut = string.Join("; ", gaps.Select(gap => gap.LeftOut).Distinct());
        return [first.Source.Diagnose(Problem.Error(DiagnosticCodes.TooLittleLinted, $"Too little could be linted. Left out: {leftOut}."))];
    }

    private static IEnumerable<Diagnostic> Diagnose(Gap[] gaps)
    {
        IEnumerable<Gap> shown = gaps.Take(MaxGaps);
        if (gaps.Length > MaxGaps)
        {
            string reason = $"This is the first of {gaps.Length - MaxGaps} more places that were not fully linted.";
            shown = shown.Append(gaps[MaxGaps] with { Reason = reason });
        }

        return shown.Select(gap => gap.Source.Diagnose(Problem.Warning(DiagnosticCodes.NotLinted, gap.Reason)));
    }

    // A line in a macro or a shared file is read many times, and is reported once.
    private static IEnumerable<Diagnostic> Run(LintRule rule, Survey survey) =>
        rule.Find(survey)
            .Where(finding => !IgnoreComments.Cover(finding, rule.Name))
            .DistinctBy(finding => (finding.Source.Location, finding.Subject))
            .Select(finding => Diagnose(rule, finding));

    private static Diagnostic Diagnose(LintRule rule, Finding finding)
    {
        string assumed = finding.Proof?.Assumptions is [_, ..] assumptions
            ? $" This assumes that {string.Join(", and that ", assumptions.Take(MaxAssumptions))}."
            : "";
        Problem problem = Problem.Warning(rule.Code, Secrets.WithoutUrlPassword(finding.Message + assumed));
        return finding.Source.Diagnose(problem, finding.Argument).FoundBy(rule.Name, finding.Proof);
    }
}
