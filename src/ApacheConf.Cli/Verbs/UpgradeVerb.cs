using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class UpgradeVerb()
    : ConfigVerb("upgrade", "Rewrite httpd 2.2's directives for 2.4, and keep the answers.")
{
    private readonly SaveFlags _save = new();
    private readonly SiteFlags _site = new();

    public override IReadOnlyList<Example> Examples =>
    [
        new("See how Order, Allow and Deny would become Require", "upgrade httpd.conf --dry-run"),
        new("Upgrade a server that still runs 2.2, with its .htaccess files", "upgrade httpd.conf --server-version 2.2"),
        new("Upgrade one .htaccess file", "upgrade .htaccess"),
    ];

    // An edit of this machine's own server has to be asked for by name.
    protected override bool NeedsFile => true;

    protected override bool ListsDiagnostics => true;

    protected override IReadOnlyList<Option> OwnFlags => [_save.DryRun, _save.InPlace, .. _site.OfFiles];

    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed) => _site.Adjust(options, parsed);

    protected override Answer Ask(Question question) => ChangeReport.OrRefusal(question, Upgrade);

    private Answer Upgrade(Question question)
    {
        ApacheConfig config = question.Config;
        UpgradeResult result = config.Upgrade(new UpgradeOptions { Site = _site.Read(question.Parsed, ProjectOptions) });
        bool isDryRun = question.Parsed.GetValue(_save.DryRun);
        bool isStandardInput = File == Inputs.Dash;
        Answer changes = _save.Finish(question, config.GetChanges(), isStandardInput);
        UpgradeReport report = new(result, isDryRun);
        Terminal terminal = question.Terminal;
        return new Answer(WriteText, json =>
        {
            changes.WriteJson(json);
            report.WriteJson(json, terminal.Out.Hints);
        })
        {
            // An error of the load that did not stop the upgrade is one that httpd 2.2 did not have.
            Diagnostics = [.. config.Diagnostics.Where(found => found.Severity != DiagnosticSeverity.Error), .. result.Diagnostics],
            ExitCode = result.Left.Count > 0 ? ExitCode.Found : ExitCode.Done,
        };

        // A diff or a whole text has standard output to itself, so that it can be piped.
        void WriteText(Channel channel)
        {
            changes.WriteText(channel);
            if (isDryRun || isStandardInput)
            {
                channel.Flush();
                terminal.Report(report.WriteText);
            }
            else
            {
                report.WriteText(channel);
            }
        }
    }
}
