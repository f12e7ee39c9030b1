using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Verbs;

namespace ApacheConf.Cli;

/// <summary>Picks the verb, and turns each way that it can end into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            Display.WorkingFolder = Directory.GetCurrentDirectory();
            ExitCode code = Dispatch(args, terminal);
            terminal.Out.Flush();
            return (int)code;
        }
        catch (Exception exception)
        {
            terminal.Report(channel => WriteFailure(channel, exception));
            return (int)(exception is UsageException or ArgumentException ? ExitCode.WrongUsage : ExitCode.HasErrors);
        }
    }

    // In the order of the help.
    private static Verb[] AllVerbs() =>
    [
        new CheckVerb(),
        new LintVerb(),
        new VhostsVerb(),
        new FilesVerb(),
        new DumpVerb(),
        new FindVerb(),
        new RequestVerb(),
        new ExplainVerb(),
        new TestVerb(),
        new DiffVerb(),
        new SetVerb(),
        new AddVerb(),
        new RemoveVerb(),
        new UpgradeVerb(),
        new FormatVerb(),
        new LspVerb(),
    ];

    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        Verb[] verbs = AllVerbs();
        switch (args)
        {
            case []:
                terminal.Report(channel => Help.WriteOverview(channel, verbs));
                return ExitCode.WrongUsage;
            case ["help" or "--help" or "-h"]:
                Help.WriteOverview(terminal.Out, verbs);
                return ExitCode.Done;
            case ["--version"]:
                Help.WriteVersion(terminal.Out);
                return ExitCode.Done;
            case ["help" or "--help" or "-h", var name, ..]:
                Help.WriteVerb(terminal.Out, Choose(verbs, name));
                return ExitCode.Done;
            default:
                RequireText(args, terminal);
                return RunVerb(Choose(verbs, args[0]), args[1..], terminal);
        }
    }

    private static ExitCode RunVerb(Verb verb, string[] words, Terminal terminal)
    {
        CommandLine line = new(verb.Command, verb.FirstFreeArgument, words);
        if (line.AsksForHelp)
        {
            Help.WriteVerb(terminal.Out, verb);
            return ExitCode.Done;
        }

        return verb.Run(line, words, terminal);
    }

    private static Verb Choose(Verb[] verbs, string name)
    {
        if (Array.Find(verbs, verb => verb.Name == name) is { } chosen)
        {
            return chosen;
        }

        string[] names = [.. verbs.Select(verb => verb.Name)];
        string advice = Wording.Suggestion(name, [.. names, "--help", "--version"])
            ?? $"The first word is one of {string.Join(", ", names)}.";
        throw new UsageException($"'{name}' is not a verb. {advice}", "See: apacheconf --help");
    }

    // .NET has put U+FFFD in place of the bytes that are not UTF-8, so what was typed is lost.
    private static void RequireText(string[] args, Terminal terminal)
    {
        if (Array.Find(args, word => word.Contains('\uFFFD')) is { } damaged && !terminal.ArgumentsAreIntact())
        {
            throw new UsageException(
                $"'{damaged}' is not UTF-8. Give arguments in UTF-8; an edit is saved in the file's own encoding.");
        }
    }

    private static void WriteFailure(Channel channel, Exception exception)
    {
        string message = exception.Message;
        if (exception is ArgumentException { ParamName: { } name })
        {
            message = message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal);
        }

        channel.Wrap(2, new Piece("apacheconf: ", Ink.Red), channel.Hints.Reword(message));
        foreach (string detail in (exception as UsageException)?.Details ?? [])
        {
            channel.Wrap(6, detail);
        }
    }
}
