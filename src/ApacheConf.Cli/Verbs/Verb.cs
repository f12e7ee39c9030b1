using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Verbs;

/// <summary>One verb of the command: its help, its arguments and its flags.</summary>
/// <remarks>Every verb is made at each start, so the parts that they share are made only when they are used.</remarks>
internal abstract class Verb(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>The first is also shown in the overview.</summary>
    public abstract IReadOnlyList<Example> Examples { get; }

    /// <summary>
    /// The position, with FILE at 0, from which arguments are a directive's and may start with a dash.
    /// </summary>
    public virtual int FirstFreeArgument => int.MaxValue;

    /// <summary>Whether FILE may be left out before the verb's own arguments.</summary>
    public virtual bool MayOmitFile => false;

    public Command Command => field ??= NewCommand();

    public virtual IEnumerable<Option> SharedFlags => [JsonFlag, .. LoadFlags.All];

    protected abstract IReadOnlyList<Argument> Arguments { get; }

    protected virtual IReadOnlyList<Option> OwnFlags => [];

    protected Option<bool> JsonFlag =>
        field ??= Flag.Switch("--json", "Print one JSON object, with the diagnostics in it.");

    protected LoadFlags LoadFlags => field ??= new LoadFlags();

    /// <param name="line">The command line.</param>
    /// <param name="words">Its words after the verb.</param>
    /// <param name="terminal">The streams and the disk.</param>
    public abstract ExitCode Run(CommandLine line, string[] words, Terminal terminal);

    protected bool Takes(string flag) => Command.Options.Any(own => own.Name == flag || own.Aliases.Contains(flag));

    private Command NewCommand()
    {
        Command command = new(name, description);
        foreach (Argument argument in Arguments)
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
