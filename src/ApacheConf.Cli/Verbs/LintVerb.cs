using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class LintVerb()
    : ConfigVerb("lint", "Find what httpd accepts but nobody meant. Also takes an .htaccess file.")
{
    private readonly Option<string[]> _ignore =
        Flag.Repeated("--ignore", "RULE", "Leave a rule out, such as weak-tls.");

    private readonly Option<string> _at =
        Flag.Value("--at", "/URL-PATH", "Where a lone .htaccess file's folder lies in its site.");

    private readonly Option<bool> _htaccess =
        Flag.Switch("--htaccess", "Take FILE for an .htaccess file, whatever its name.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("Look for open doors and rules that cannot work", "lint"),
        new("Lint one site's file without its main file", "lint shop.conf"),
        new("Lint the rules of a subfolder", "lint .htaccess --at /blog/"),
        new("Leave a rule out, and report to code scanning", "lint httpd.conf --ignore weak-tls --format sarif"),
    ];

    protected override IReadOnlyList<Option> OwnFlags => [_ignore, _at, _htaccess, Format];

    protected override Option<string> Format { get; } = FormatFlag.New();

    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed) =>
        parsed.GetValue(_htaccess) || parsed.GetValue(_at) is not null ? AsHtaccess(options) : options;

    protected override Answer Ask(Question question)
    {
        ParseResult parsed = question.Parsed;
        using ProgressLine progress = new(question.Terminal, total: null, "requests");
        LintOptions options = new()
        {
            Ignore = [.. (parsed.GetValue(_ignore) ?? []).SelectMany(names => names.Split(','))],
            HtaccessUrlPath = parsed.GetValue(_at),
            Progress = progress,
        };
        IReadOnlyList<Diagnostic> found = question.Config.Lint(ProjectOptions?.ApplyTo(options) ?? options);
        int count = found.Count(diagnostic => diagnostic.Rule is not null);
        ILookup<bool, Diagnostic> isGap = found.ToLookup(diagnostic => diagnostic.Code == DiagnosticCodes.NotLinted);
        string file = File ?? question.Config.ServerRoot;
        Ink ink = count == 0 && !found.HasErrors() && !isGap[true].Any() ? Ink.Green : Ink.Yellow;
        Diagnostic? tooLittle = found.FirstOrDefault(diagnostic => diagnostic.Code == DiagnosticCodes.TooLittleLinted);
        Piece summary = new(Wording.Counted(count, "finding") + WhatWasLeftOut(tooLittle, [.. isGap[true]]), ink);
        return new Answer(channel => channel.Wrap(2, summary), _ => { })
        {
            Diagnostics = [.. isGap[false]],
            ShownInText = tooLittle,
            Notes = [.. isGap[true].Select(gap => $"{gap.Location}: {gap.Message}")],
            RequestCommand = new RequestCommand(file, [.. FlagsThatLoad(parsed)]),
            ExitCode = count > 0 ? ExitCode.Found : ExitCode.Done,
        };
    }

    private static string WhatWasLeftOut(Diagnostic? tooLittle, Diagnostic[] gaps) => (tooLittle, gaps) switch
    {
        (not null, _) => $". {tooLittle.Message}",
        (_, []) => "",
        (_, [var only]) => $". Left out: what the note on {Display.Near(only.Location.ToString())} says.",
        _ => $". Left out: what the {gaps.Length} notes say.",
    };

    // The flags under which request reads FILE as this command did.
    private IEnumerable<string> FlagsThatLoad(ParseResult parsed)
    {
        foreach (Option flag in SharedFlags.Where(flag => flag.Name != "--json").Append(_at).Append(_htaccess))
        {
            if (parsed.GetResult(flag) is not { Implicit: false } given)
            {
                continue;
            }

            IEnumerable<string> words = flag is Option<bool>
                ? [flag.Name]
                : given.Tokens.SelectMany(value => (string[])[flag.Name, value.Value]);
            foreach (string word in words)
            {
                yield return word;
            }
        }
    }
}
