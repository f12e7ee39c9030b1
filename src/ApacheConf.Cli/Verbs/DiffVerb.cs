using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class DiffVerb() : ConfigVerb("diff", "Show what changed in meaning, and which requests get another answer.")
{
    private readonly Argument<string> _new = new("NEW") { Description = "The new side, of the same kind." };
    private readonly SiteFlags _site = new();

    private readonly Option<string[]> _requests = Flag.Repeated(
        "--requests", "FILE", "Also try a list of URLs, a test file or an access log (gzipped too), and rank by it.");

    private readonly Option<string> _base =
        Flag.Value("--base", "URL", "Where the bare paths of --requests go (default: the main server, over http).");

    private readonly Option<string> _newVersion =
        Flag.Value("--new-server-version", "V", "httpd's version on the new side. With one file twice, it shows what an upgrade changes.");

    private readonly Option<string> _time = RequestFlags.TimeFlag();
    private readonly Option<bool> _exitCode = Flag.Switch("--exit-code", "Exit with 3 where there is a difference.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("See what a change does", "diff old/httpd.conf new/httpd.conf"),
        new("Compare an .htaccess file with a copy of it", "diff .htaccess.bak .htaccess"),
        new("Rank the differences by real traffic", "diff old/ new/ --requests access.log.gz"),
        new("See what an upgrade of httpd breaks", "diff httpd.conf httpd.conf --server-version 2.4.52 --new-server-version 2.4.62"),
    ];

    protected override IReadOnlyList<Argument> OwnArguments => [_new];

    protected override IReadOnlyList<Option> OwnFlags => [_requests, _base, _newVersion, _exitCode, _time, .. _site.All];

    protected override Argument<string> NewFileArgument() =>
        new("OLD") { Description = "A configuration file, its folder, an .htaccess file, or - for standard input." };

    protected override string?[] FilesWithOptions(ParseResult parsed) => [parsed.GetValue(_new), File];

    // Where one side is named as an .htaccess file, the other is one too, such as a backup or standard input.
    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed)
    {
        ServerDisk disk = new(options);
        string[] files = [OldFile(parsed, disk), NewFile(parsed, disk)];
        bool mayBeServer = files.Any(file => HasEnding(file, ".conf") || disk.IsFolder(file));
        bool isHtaccess = !mayBeServer && files.Any(file => HasEnding(file, "htaccess"));
        return _site.Adjust(isHtaccess ? options with { IsHtaccess = true } : options, parsed);
    }

    protected override ApacheConfig Load(Inputs inputs, ParseResult parsed) =>
        new Checkout(OldFile(parsed, inputs.Disk), NewFile(parsed, inputs.Disk), inputs.Disk)
            .Load(inputs, LoadFlags.MapTargets(parsed));

    protected override Answer Ask(Question question)
    {
        (ApacheConfig old, ParseResult parsed, Inputs inputs, _, Terminal terminal) = question;
        Checkout checkout = new(NewFile(parsed, inputs.Disk), OldFile(parsed, inputs.Disk), inputs.Disk);
        inputs.ServerVersion = parsed.GetValue(_newVersion) is { } version ? LoadFlags.ParseVersion(version, _newVersion) : null;
        ApacheConfig @new = checkout.Load(inputs, LoadFlags.MapTargets(parsed));
        if (inputs.Diagnostics.HasCode(DiagnosticCodes.StoppedAtLimit) || IsUnread(old) || IsUnread(@new))
        {
            return Answer.None;
        }

        using RequestFiles files =
            new(parsed.GetValue(_requests) ?? [], parsed.GetValue(_base), inputs, terminal.Files);
        using ProgressLine progress = new(terminal, total: null, "requests");
        ComparisonOptions options = new()
        {
            Site = _site.Read(parsed, ProjectOptions),
            Requests = files.Lists.SelectMany(list => list),
            Progress = progress,
            Time = RequestFlags.ReadTime(parsed, _time),
        };
        ConfigComparison comparison = old.Compare(@new, options);
        IEnumerable<Diagnostic> diagnostics =
            [.. inputs.Diagnostics, .. comparison.Diagnostics, .. files.Lists.SelectMany(list => list.Diagnostics)];
        bool isWhole = !inputs.Diagnostics.HasErrors();
        return new Answer(
            channel => new ComparisonText(channel, comparison, isWhole).Write(),
            json => json.WriteMembersOf(comparison.ToJson(), question.Hints))
        {
            Diagnostics = [.. diagnostics.DistinctBy(diagnostic => diagnostic.ToString())],
            Notes = comparison.Changes.Count == 0 || IsOneSite(@new) ? SkippedChanges.NotesOn(old, @new) : [],
            ExitCode = parsed.GetValue(_exitCode) && comparison.HasDifferences ? ExitCode.Found : ExitCode.Done,
        };
    }

    private static bool HasEnding(string file, string ending) =>
        file.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    // Such a file loads no modules, so each of its <IfModule> sections is skipped.
    private static bool IsOneSite(ApacheConfig config) => !config.HasModule("authz_core_module");

    // Every line of the other side would be a change.
    private static bool IsUnread(ApacheConfig config) =>
        !config.Root.Children.Any() && config.Diagnostics.HasErrors();

    private string OldFile(ParseResult parsed, ServerDisk disk) =>
        disk.HtaccessOrSelf(parsed.GetRequiredValue(FileArgument));

    private string NewFile(ParseResult parsed, ServerDisk disk) => disk.HtaccessOrSelf(parsed.GetRequiredValue(_new));
}
