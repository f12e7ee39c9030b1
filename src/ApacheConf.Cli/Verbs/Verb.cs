using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

/// <summary>What all verbs do alike: load FILE, ask the library, and print the answer with the diagnostics.</summary>
/// <remarks>Every verb is made at each start, so the parts that they share are made only when they are used.</remarks>
internal abstract class Verb(string name, string description)
{
    // An attempt is lost only to another writer's success, so this many may edit one file at once.
    private const int MaxAttempts = 100;

    public string Name => name;

    public string Description => description;

    /// <summary>The first is also shown in the overview.</summary>
    public abstract IReadOnlyList<Example> Examples { get; }

    /// <summary>
    /// The position, with FILE at 0, from which arguments are a directive's and may start with a dash.
    /// </summary>
    public virtual int FirstFreeArgument => int.MaxValue;

    public Command Command => field ??= NewCommand();

    public IEnumerable<Option> SharedFlags => [JsonFlag, .. LoadFlags.All];

    protected Argument<string> FileArgument => field ??= NewFileArgument();

    /// <summary>The arguments after FILE. A verb that has none may be given no FILE either.</summary>
    protected virtual IReadOnlyList<Argument> OwnArguments => [];

    protected virtual IReadOnlyList<Option> OwnFlags => [];

    /// <summary>For a verb whose answer is its diagnostics: its <c>--format</c>, which is among its own flags.</summary>
    protected virtual Option<string>? Format => null;

    private Option<bool> JsonFlag =>
        field ??= Flag.Switch("--json", "Print one JSON object, with the diagnostics in it.");

    protected LoadFlags LoadFlags => field ??= new LoadFlags();

    public ExitCode Run(ParseResult parsed, IReadOnlyList<string> flagLikeArguments, Terminal terminal)
    {
        OutputFormat format = FormatFlag.Read(parsed, Format, parsed.GetValue(JsonFlag));
        LoadOptions options = Adjust(LoadFlags.Read(parsed, terminal.Files), parsed);
        for (int attempt = 1; ; attempt++)
        {
            Inputs inputs = new(options, terminal.In);
            ApacheConfig config = Load(inputs, parsed);
            Question question = new(config, parsed, inputs, flagLikeArguments, terminal);

            // A load that stopped at a limit holds millions of lines that nobody wants printed.
            Answer answer = config.Diagnostics.HasCode(Codes.StoppedAtLimit) ? Answer.None : Ask(question);
            if (answer.IsOutdated && attempt < MaxAttempts)
            {
                continue;
            }

            IReadOnlyList<Diagnostic> diagnostics = answer.Diagnostics ?? inputs.Diagnostics;
            new AnswerPrinter(answer, diagnostics, inputs.Notes).Print(format, config, terminal);
            return diagnostics.HasErrors() ? ExitCode.HasErrors : answer.ExitCode;
        }
    }

    protected virtual Argument<string> NewFileArgument()
    {
        const string Meaning = "A configuration file, the folder that holds it, or - for standard input.";
        const string OrNone = $"{Meaning} The default is this machine's.";
        return OwnArguments.Count == 0
            ? new("FILE") { Description = OrNone, Arity = ArgumentArity.ZeroOrOne }
            : new("FILE") { Description = Meaning };
    }

    protected virtual LoadOptions Adjust(LoadOptions options, ParseResult parsed) => options;

    /// <summary>Takes FILE for an .htaccess file, for which this machine's configuration cannot stand in.</summary>
    protected LoadOptions AsHtaccess(LoadOptions options, ParseResult parsed) => parsed.GetValue(FileArgument) is null
        ? throw new UsageException($"FILE is missing: name the .htaccess file to {name}.")
        : options with { IsHtaccess = true };

    protected virtual ApacheConfig Load(Inputs inputs, ParseResult parsed) =>
        inputs.Load(parsed.GetValue(FileArgument));

    protected abstract Answer Ask(Question question);

    private Command NewCommand()
    {
        Command command = new(name, description) { FileArgument };
        foreach (Argument argument in OwnArguments)
        {
            command.Add(argument);
        }

        foreach (Option flag in OwnFlags.Concat(SharedFlags))
        {
            command.Add(flag);
        }

        return command;
    }
}
