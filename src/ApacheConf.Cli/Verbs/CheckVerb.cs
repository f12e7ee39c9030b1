using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class CheckVerb()
    : ConfigVerb("check", "Report what httpd -t would refuse, every error at once. Also takes an .htaccess file.")
{
    private readonly Option<bool> _strict = Flag.Switch("--strict", "Fail on warnings too.");

    private readonly Option<bool> _files =
        Flag.Switch("--check-files", "Also look on disk for certificates, document roots, modules and log folders.");

    private readonly Option<bool> _htaccess =
        Flag.Switch("--htaccess", "Check FILE as an .htaccess file, whatever its name.");

    private readonly Option<string> _allowOverride =
        Flag.Value("--allow-override", "CLASSES", "Check an .htaccess file against this AllowOverride (default All).");

    public override IReadOnlyList<Example> Examples =>
    [
        new("Check this machine's configuration", "check"),
        new("Check one site's file without its main file", "check shop.conf"),
        new("Check an .htaccess file for a strict host", "check .htaccess --allow-override FileInfo"),
        new("Annotate a pull request in GitHub Actions", "check conf/httpd.conf --format github"),
    ];

    protected override IReadOnlyList<Option> OwnFlags => [_strict, _files, _htaccess, _allowOverride, Format];

    protected override Option<string> Format { get; } = FormatFlag.New();

    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed) =>
        parsed.GetValue(_htaccess) || parsed.GetValue(_allowOverride) is not null ? AsHtaccess(options) : options;

    protected override Answer Ask(Question question)
    {
        ApacheConfig config = question.Config;
        IReadOnlyList<Diagnostic> found = config.Check(new CheckOptions
        {
            CheckFiles = question.Parsed.GetValue(_files),
            AllowOverride = question.Parsed.GetValue(_allowOverride) ?? "All",
        });
        string[] missingModules = ModuleHints.OnMissingModules(config, found);
        string[] notes = missingModules is [] ? ModuleHints.OnUncheckedLines(config) : missingModules;
        found = ModuleHints.WithoutRepeat(found, notes);
        return new Answer(channel => channel.Line(Summary(found, config.Files.Count)), _ => { })
        {
            Diagnostics = found,
            Notes = notes,
            ExitCode = found.Count > 0 && question.Parsed.GetValue(_strict) ? ExitCode.HasErrors : ExitCode.Done,
        };
    }

    private static Piece Summary(IReadOnlyList<Diagnostic> found, int files)
    {
        int errors = found.Count(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        int warnings = found.Count - errors;
        Ink ink = (errors, warnings) switch
        {
            (0, 0) => Ink.Green,
            (0, _) => Ink.Yellow,
            _ => Ink.Red,
        };
        string counts = $"{Wording.Counted(errors, "error")}, {Wording.Counted(warnings, "warning")}";
        return new Piece($"{counts} in {Wording.Counted(files, "file")}", ink);
    }
}
