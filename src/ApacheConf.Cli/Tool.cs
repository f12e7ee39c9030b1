using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Verbs;

namespace ApacheConf.Cli;

/// <summary>The command line: picks the verb, and turns each way that it can end into a message and an exit code.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int HasErrors = 1;
    public const int WrongUsage = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            int code = Dispatch(args, terminal);
            terminal.Flush();
            return code;
        }
        catch (Exception exception)
        {
            bool usage = exception is UsageException or ArgumentException;
            string message = exception is ArgumentException { ParamName: { } name } ? exception.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal) : exception.Message;
            terminal.Error.Line(new Piece("apacheconf: ", Ink.Red), message);
            Array.ForEach((exception as UsageException)?.Details ?? [], detail => terminal.Error.Line(detail));
            terminal.Error.Flush();
            return usage ? WrongUsage : HasErrors;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        Verb[] verbs = [new DumpVerb(), new FindVerb(), new FilesVerb(), new VhostsVerb(), new CheckVerb(), new ExplainVerb(), new SetVerb(), new AddVerb(), new RemoveVerb()];
        Command root = new("apacheconf", "Read, check and edit Apache httpd configuration as httpd reads it.\nExit codes: 0 done; 1 the configuration has errors; 2 wrong usage.")
        {
            new HelpOption("--help", "-h"),
            new VersionOption(),
        };
        Array.ForEach(verbs, verb => root.Add(verb.Command));

        // An edit's arguments may be -Indexes or @value, which must not be read as flags or as a file of flags.
        bool edits = Array.Exists(verbs, verb => verb is EditVerb && verb.Command.Name == args.FirstOrDefault());
        ParseResult parsed = root.Parse(edits ? EditVerb.Protect(args) : args, new ParserConfiguration { EnablePosixBundling = !edits, ResponseFileTokenReplacer = null });
        Verb? chosen = Array.Find(verbs, verb => verb.Command == parsed.CommandResult.Command);
        if (args.Length == 0 || parsed.Action is HelpAction || (chosen is null && parsed.Errors.Count == 0))
        {
            (args.Length == 0 ? root.Parse("--help") : parsed).Invoke(new InvocationConfiguration { Output = (args.Length == 0 ? terminal.Error : terminal.Out).Writer });
            return args.Length == 0 ? WrongUsage : Done;
        }

        string? unknown = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && (edits ? token.Value is ['-', '-', ..] : token.Value is ['-', _, ..]))?.Value;
        string? fault = chosen is null ? $"'{args[0]}' is not a verb. The verbs are {string.Join(", ", verbs.Select(verb => verb.Command.Name))}."
            : unknown is not null ? $"'{unknown}' is not a flag of {chosen.Command.Name}. Put -- before arguments that look like flags."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;
        return fault is null ? chosen!.Run(parsed, terminal) : throw new UsageException(fault, $"See: apacheconf {chosen?.Command.Name} --help".Replace("  ", " ", StringComparison.Ordinal));
    }
}
