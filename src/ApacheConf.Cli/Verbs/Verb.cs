using System.CommandLine;
using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Printing;

namespace ApacheConf.Cli.Verbs;

/// <summary>What a verb found, and its two ways to show it.</summary>
internal sealed record Answer(Action<Channel> WriteText, Action<Utf8JsonWriter> WriteJson)
{
    public static Answer None { get; } = new(_ => { }, _ => { });

    /// <summary>Where they are not just those of the load.</summary>
    public IReadOnlyList<Diagnostic>? Diagnostics { get; init; }

    /// <summary>Hints about the answer that are no fault of the configuration.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool FailsOnWarnings { get; init; }
}

/// <summary>What all verbs do alike: load FILE, ask the library, and print the answer with the diagnostics.</summary>
internal abstract class Verb
{
    private readonly Argument<string> _file = new("FILE") { Description = "A configuration file or folder, or - for standard input." };
    private readonly Option<bool> _json = LoadFlags.Switch("--json", "Print one JSON object, with the diagnostics in it.");
    private readonly LoadFlags _flags = new();

    protected Verb(string name, string description) => Command = new Command(name, description) { _file };

    public Command Command { get; }

    public int Run(ParseResult parsed, Terminal terminal)
    {
        LoadOptions options = Adjust(_flags.Read(parsed), parsed);
        ApacheConfig config = ReadsStandardInput(parsed) ? ApacheConfig.Parse(terminal.In, options) : ApacheConfig.Load(parsed.GetRequiredValue(_file), options);

        // A load that stopped at a limit holds millions of lines that nobody wants printed.
        Answer answer = config.Diagnostics.Any(diagnostic => diagnostic.Code == Problems.LimitCode) ? Answer.None : Ask(config, parsed);
        IReadOnlyList<Diagnostic> diagnostics = answer.Diagnostics ?? config.Diagnostics;
        if (parsed.GetValue(_json))
        {
            using (Utf8JsonWriter json = new(terminal.Out.Bytes, JsonPrinter.Options))
            {
                json.WriteStartObject();
                answer.WriteJson(json);
                if (answer.Notes.Count > 0)
                {
                    json.WriteStrings("notes", answer.Notes);
                }

                json.WriteDiagnostics(diagnostics);
                json.WriteEndObject();
            }

            terminal.Out.Line();
        }
        else
        {
            diagnostics.ToList().ForEach(diagnostic => Display.Diagnostic(terminal.Error, diagnostic));
            answer.Notes.ToList().ForEach(note => terminal.Error.Line(new Piece("note: ", Ink.Yellow), note));
            terminal.Error.Flush();
            answer.WriteText(terminal.Out);
        }

        return diagnostics.Any(diagnostic => diagnostic.IsError || answer.FailsOnWarnings) ? Tool.HasErrors : Tool.Done;
    }

    /// <summary>Adds the verb's own arguments and flags, which its help then lists before the shared ones.</summary>
    protected void Takes(Argument[] arguments, params Option[] options)
    {
        Array.ForEach(arguments, Command.Add);
        Array.ForEach([.. options, _json, .. _flags.All], Command.Add);
    }

    protected bool ReadsStandardInput(ParseResult parsed) => parsed.GetRequiredValue(_file) == "-";

    protected virtual LoadOptions Adjust(LoadOptions options, ParseResult parsed) => options;

    protected abstract Answer Ask(ApacheConfig config, ParseResult parsed);
}
