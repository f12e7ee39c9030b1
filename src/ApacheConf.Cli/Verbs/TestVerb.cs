using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class TestVerb()
    : ConfigVerb("test", "Check that requests get the answers that a test file expects. Also takes an .htaccess file.")
{
    private readonly Argument<string[]> _tests = new("TESTS")
    {
        Description = "Files of lines such as '/old.html 301 /new', CSV, TSV or .xlsx files, or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly RequestFlags _request = new();
    private readonly SiteFlags _site = new();

    private readonly Option<string> _base =
        Flag.Value("--base", "URL", "Where bare paths go (default: the main server's name, over http).");

    private readonly Option<bool> _coverage =
        Flag.Switch("--coverage", "List the rules, redirects, aliases, proxies and <If> sections that no test made fire.");

    private readonly Option<bool> _update =
        Flag.Switch("--update", "Write today's answer into each test that has none or fails.");

    private readonly Option<bool> _inPlace =
        Flag.Switch("--in-place", "With --update, write over a file instead of replacing it.");

    private readonly Option<string> _junit = Flag.Value("--junit", "FILE", "Also write the results as JUnit XML.");

    private readonly Option<bool> _follow =
        Flag.Switch("--follow", "Test where the redirects end, and fail a loop.", "-L", "--location");

    private readonly Option<bool> _verbose = Flag.Switch("--verbose", "Show every step of a test that fails.", "-v");

    public override IReadOnlyList<Example> Examples =>
    [
        new("Run a site's tests", "test httpd.conf site.tests"),
        new("Check a spreadsheet of redirects, without the pages", "test .htaccess redirects.csv --assume-pages"),
        new("Turn a list of URLs into a snapshot", "test httpd.conf urls.txt --update"),
        new("Find the rules that have no test", "test httpd.conf site.tests --coverage"),
    ];

    public override bool MayOmitFile => true;

    protected override IReadOnlyList<Argument> OwnArguments => [_tests];

    protected override IReadOnlyList<Option> OwnFlags =>
        [_base, _coverage, _update, _inPlace, _junit, _follow, _verbose, .. _request.All, .. _site.All];

    protected override bool OmitsFile(IReadOnlyList<string> arguments, ServerDisk disk) => arguments switch
    {
        [var only] => !HasEnding(only, ".conf", "htaccess", "htaccess.txt") && (only == Inputs.Dash || !disk.IsFolder(only)),
        [var first, ..] => HasEnding(first, ".tests", ".csv", ".tsv", ".xlsx"),
        _ => false,
    };

    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed)
    {
        RequestFlags.RefuseCurlMeanings(options);
        return _site.Adjust(options, parsed);
    }

    protected override Answer Ask(Question question)
    {
        ParseResult parsed = question.Parsed;
        string[] paths = [.. parsed.GetRequiredValue(_tests).Distinct()];
        RequireSoundFlags(parsed, paths);
        JUnitFile? junit = parsed.GetValue(_junit) is { } path ? new JUnitFile(path, question.Terminal.Files) : null;
        junit?.RequireNothingElseIsLost([.. paths, .. question.Config.Files]);

        TestFile[] files = Array.ConvertAll(paths, question.Inputs.LoadTests);
        Simulator simulator = question.Config.CreateSimulator(_site.Read(parsed, ProjectOptions));
        List<Diagnostic> diagnostics = [.. question.Inputs.Diagnostics];
        diagnostics.AddRange(question.Config.Diagnostics.HasErrors() ? [] : simulator.Diagnostics);
        string[] notes = [.. files.SelectMany(file => file.Notes), .. ModuleHints.OnHiddenHosts(question.Config)];
        if (question.Config.Diagnostics.HasErrors() || simulator.Diagnostics.HasErrors() || !files.All(CanRun))
        {
            return Answer.None with { Diagnostics = diagnostics, Notes = notes };
        }

        TestReport report = Run(question, simulator, files);
        diagnostics.AddRange(report.Diagnostics);
        if (parsed.GetValue(_update) && !diagnostics.HasErrors())
        {
            report = Update(report, parsed.GetValue(_inPlace), diagnostics);
        }

        junit?.Write(report);
        return new Answer(channel => new TestText(channel, parsed.GetValue(_verbose)).Write(report), json => json.WriteMembersOf(report.ToJson(), question.Hints))
        {
            Diagnostics = [.. diagnostics.DistinctBy(diagnostic => diagnostic.ToString())],
            Notes = [.. notes, .. NotesOnUpdate(parsed, report, diagnostics)],
            HelpfulFlags = HelpfulFlags.ToAssume(report.Results.Where(result => !result.Passed).Select(result => result.Response)),
            ExitCode = report.Failed > 0 ? ExitCode.Found : ExitCode.Done,
        };
    }

    private static bool HasEnding(string file, params string[] endings) =>
        endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    // A sheet is often somebody else's, so one bad row does not keep the others from running.
    private static bool CanRun(TestFile file) =>
        !file.Diagnostics.HasErrors() || (file.SkippedRows > 0 && file.Tests.Count > 0);

    private static TestReport Update(TestReport report, bool isInPlace, List<Diagnostic> diagnostics)
    {
        try
        {
            return report.Update(new SaveOptions { InPlace = isInPlace });
        }
        catch (ApacheConfException failure)
        {
            diagnostics.AddRange(failure.Diagnostics);
            return report;
        }
    }

    private IEnumerable<string> NotesOnUpdate(ParseResult parsed, TestReport report, List<Diagnostic> diagnostics)
    {
        if (parsed.GetValue(_update) && report.Failed > 0)
        {
            yield return diagnostics.HasErrors()
                ? "no test was updated, because of the errors."
                : "--update leaves a test as it is where the answer is undecided or loops, or its table has no sure column for it.";
        }
    }

    private void RequireSoundFlags(ParseResult parsed, string[] paths)
    {
        if (parsed.GetValue(_update) && paths.Contains(Inputs.Dash))
        {
            throw new UsageException("--update writes into the test files, so give a file in place of -.");
        }

        if (parsed.GetValue(_base) == "" || parsed.GetValue(_junit) == "" || paths.Contains(""))
        {
            throw new UsageException("TESTS, --base and --junit cannot be empty.");
        }
    }

    private TestReport Run(Question question, Simulator simulator, TestFile[] files)
    {
        ParseResult parsed = question.Parsed;
        using ProgressLine progress = new(question.Terminal, files.Sum(file => file.Tests.Count), "tests");
        TestOptions options = new()
        {
            Defaults = _request.Read(parsed, parsed.GetValue(_base) ?? "/"),
            FollowRedirects = parsed.GetValue(_follow),
            MeasureCoverage = parsed.GetValue(_coverage),
            Progress = progress,
            ThrowOnError = false,
        };
        return simulator.Test(files, options);
    }
}
