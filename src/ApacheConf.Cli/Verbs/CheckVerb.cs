using System.CommandLine;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class CheckVerb : Verb
{
    private readonly Option<bool> _strict = LoadFlags.Switch("--strict", "Fail on warnings too.");
    private readonly Option<bool> _files = LoadFlags.Switch("--check-files", "Also look on disk for certificates, document roots, modules and log folders.");
    private readonly Option<bool> _htaccess = LoadFlags.Switch("--htaccess", "Check FILE as an .htaccess file, whatever its name.");
    private readonly Option<string> _allowOverride = new("--allow-override") { HelpName = "CLASSES", Description = "Check an .htaccess file against this AllowOverride (default All)." };

    public CheckVerb()
        : base("check", "Report what httpd -t would refuse, every error at once. Also takes an .htaccess file.") => Takes([], _strict, _files, _htaccess, _allowOverride);

    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed) =>
        parsed.GetValue(_htaccess) || parsed.GetValue(_allowOverride) is not null ? options with { IsHtaccess = true } : options;

    protected override Answer Ask(ApacheConfig config, ParseResult parsed)
    {
        IReadOnlyList<Diagnostic> found = config.Check(new CheckOptions { CheckFiles = parsed.GetValue(_files), AllowOverride = parsed.GetValue(_allowOverride) ?? "All" });
        int errors = found.Count(diagnostic => diagnostic.IsError);
        Piece summary = new($"{Counted(errors, "error")}, {Counted(found.Count - errors, "warning")} in {Counted(config.Files.Count, "file")}", errors > 0 ? Ink.Red : found.Count > 0 ? Ink.Yellow : Ink.Green);
        return new Answer(channel => channel.Line(summary), _ => { }) { Diagnostics = found, FailsOnWarnings = parsed.GetValue(_strict) };
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
