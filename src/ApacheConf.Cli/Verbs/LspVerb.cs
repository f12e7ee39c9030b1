using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.LanguageServer;

namespace ApacheConf.Cli.Verbs;

internal sealed class LspVerb()
    : Verb("lsp", "Serve an editor: the Language Server Protocol on standard input and output.")
{
    public override IReadOnlyList<Example> Examples => [new("The command that an editor starts", "lsp")];

    // One server holds the files of many projects, so each has its options in its own options file.
    public override IEnumerable<Option> SharedFlags => [];

    protected override IReadOnlyList<Argument> Arguments => [];

    protected override IReadOnlyList<Option> OwnFlags => [Flag.Switch("--stdio", "Changes nothing. Some editors pass it.")];

    public override ExitCode Run(CommandLine line, string[] words, Terminal terminal)
    {
        line.Parse(standIn: null);

        // The protocol asks for exit code 1 where no shutdown came first.
        return Server.Run(terminal.In, terminal.Out.Bytes, terminal.Files) ? ExitCode.Done : ExitCode.HasErrors;
    }
}
