using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class FormatVerb()
    : Verb("format", "Tidy indentation, trailing blanks and empty lines. httpd reads the same as before.")
{
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "A file, a folder to search, or - for standard input. No include is followed.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _check = Flag.Switch("--check", "Save nothing, and exit with 3 if a file would change.");
    private readonly SaveFlags _save = new();

    public override IReadOnlyList<Example> Examples =>
    [
        new("Tidy the files of httpd in this folder and below", "format ."),
        new("See what would change in one file", "format shop.conf --dry-run"),
        new("Fail in CI where a file is not tidy", "format conf www/.htaccess --check"),
    ];

    protected override IReadOnlyList<Argument> Arguments => [_paths];

    protected override IReadOnlyList<Option> OwnFlags => [_check, _save.DryRun, _save.InPlace];

    public override ExitCode Run(CommandLine line, string[] words, Terminal terminal)
    {
        ParseResult parsed = line.Parse(standIn: null);
        string[] paths = parsed.GetRequiredValue(_paths);
        if (paths.Contains("") || (paths.Length > 1 && paths.Contains(Inputs.Dash)))
        {
            throw new UsageException("Name files and folders, or give - alone for standard input.");
        }

        terminal.Out.Hints = terminal.Error.Hints = new FlagHints(Takes);
        (bool isCheck, bool isDryRun) = (parsed.GetValue(_check), parsed.GetValue(_save.DryRun));
        LoadOptions options = LoadFlags.Read(parsed, terminal.Files) with { FollowIncludes = false };
        Project project = LoadFlags.ProjectOf(parsed, options);
        FormatRun run = new(options, project, terminal.In)
        {
            Saving = isCheck || isDryRun ? null : new SaveOptions { InPlace = parsed.GetValue(_save.InPlace) },
        };
        Array.ForEach(paths, run.Format);

        Answer answer = isDryRun ? ChangeReport.Diff(run.Changes) : run.Report();
        AnswerPrinter printer = new(answer, run.Errors, [.. project.Notes, .. run.Notes]) { Typed = [Name, .. words], ListsDiagnostics = true };
        printer.Print(parsed.GetValue(JsonFlag) ? OutputFormat.Json : OutputFormat.Text, ApacheConfig.Parse("", options), terminal);
        return run.Errors.Count > 0 ? ExitCode.HasErrors : isCheck && run.Changes.Count > 0 ? ExitCode.Found : ExitCode.Done;
    }
}
