using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

/// <summary>What the verbs about one configuration do alike: load FILE, ask the library, and print the answer with the diagnostics.</summary>
internal abstract class ConfigVerb(string name, string description) : Verb(name, description)
{
    // An attempt is lost only to another writer's success, so this many may edit one file at once.
    private const int MaxAttempts = 100;

    protected sealed override IReadOnlyList<Argument> Arguments => [FileArgument, .. OwnArguments];

    protected Argument<string> FileArgument => field ??= NewFileArgument();

    /// <summary>The arguments after FILE.</summary>
    protected virtual IReadOnlyList<Argument> OwnArguments => [];

    /// <summary>A verb that needs no other argument may be given no FILE either.</summary>
    protected virtual bool NeedsFile => OwnArguments.Any(argument => argument.Arity.MinimumNumberOfValues > 0);

    /// <summary>Whether its answer is a list of diagnostics, so that its text leaves no cause out.</summary>
    protected virtual bool ListsDiagnostics => Format is not null;

    /// <summary>For a verb whose answer is its diagnostics: its <c>--format</c>, which is among its own flags.</summary>
    protected virtual Option<string>? Format => null;

    /// <summary>FILE, from the command line or the options file. Null for this machine's configuration.</summary>
    protected string? File { get; private set; }

    /// <summary>The options file of this run, if there is one.</summary>
    protected OptionsFile? ProjectOptions { get; private set; }

    public sealed override ExitCode Run(CommandLine line, string[] words, Terminal terminal)
    {
        bool omitsFile = OmitsFile(line.Arguments, new ServerDisk(new LoadOptions { FileSystem = terminal.Files }));
        ParseResult parsed = line.Parse(standIn: omitsFile ? "FILE" : null);
        OutputFormat format = FormatFlag.Read(parsed, Format, parsed.GetValue(JsonFlag));
        terminal.Out.Hints = terminal.Error.Hints = new FlagHints(Takes);

        LoadOptions flags = LoadFlags.Read(parsed, terminal.Files);
        Project project = LoadFlags.ProjectOf(parsed, flags);
        File = omitsFile ? null : parsed.GetValue(FileArgument);
        project.ChooseFor(FilesWithOptions(parsed));
        (ProjectOptions, File) = (project.Options, File ?? project.Options?.File);
        LoadOptions options = Adjust(flags, parsed);
        for (int attempt = 1; ; attempt++)
        {
            Inputs inputs = new(options, terminal.In) { AsIs = LoadFlags.IsAsIs(parsed), WithProject = project.ApplyTo };
            ApacheConfig config = Load(inputs, parsed);
            Question question = new(config, parsed, inputs, line.FlagLikeArguments, terminal);

            // A load that stopped at a limit holds millions of lines that nobody wants printed.
            Answer answer = config.Diagnostics.HasCode(DiagnosticCodes.StoppedAtLimit) ? Answer.None : Ask(question);
            if (answer.IsOutdated && attempt < MaxAttempts)
            {
                continue;
            }

            IReadOnlyList<Diagnostic> diagnostics = ModuleHints.WithoutRepeat(answer.Diagnostics ?? inputs.Diagnostics, answer.Notes);
            AnswerPrinter printer = new(answer, diagnostics, [.. project.Notes, .. inputs.Notes])
            {
                Typed = [Name, .. words],
                ListsDiagnostics = ListsDiagnostics,
            };
            printer.Print(format, config, terminal);
            return diagnostics.HasErrors() ? ExitCode.HasErrors : answer.ExitCode;
        }
    }

    protected virtual Argument<string> NewFileArgument()
    {
        const string Meaning = "A configuration file, the folder that holds it, or - for standard input.";
        const string OrNone = $"{Meaning} The default is the options file's, or else this machine's.";
        return NeedsFile
            ? new("FILE") { Description = MayOmitFile ? OrNone : Meaning }
            : new("FILE") { Description = OrNone, Arity = ArgumentArity.ZeroOrOne };
    }

    /// <summary>Whether a word is the path of a configuration, and no URL, name or test file.</summary>
    protected static bool LooksLikeFile(string word, ServerDisk disk) =>
        word is "" or Inputs.Dash
        || (!word.Contains("://", StringComparison.Ordinal) && word.EndsWith(".conf", StringComparison.OrdinalIgnoreCase))
        || disk.IsFile(word)
        || disk.IsFolder(word);

    /// <summary>Whether a word is a URL, or a URL's path.</summary>
    protected static bool LooksLikeUrl(string word, ServerDisk disk) =>
        word.Contains("://", StringComparison.Ordinal)
        || (word.StartsWith('/') && !word.EndsWith(".conf", StringComparison.Ordinal) && !disk.IsConfiguration(word));

    /// <summary>Whether the first of these arguments is not FILE, but the verb's own.</summary>
    protected virtual bool OmitsFile(IReadOnlyList<string> arguments, ServerDisk disk) => false;

    /// <summary>The files from whose folders the options file is looked for. The first that has one counts.</summary>
    protected virtual string?[] FilesWithOptions(ParseResult parsed) => [File];

    protected virtual LoadOptions Adjust(LoadOptions options, ParseResult parsed) => options;

    /// <summary>Takes FILE for an .htaccess file, for which this machine's configuration cannot stand in.</summary>
    protected LoadOptions AsHtaccess(LoadOptions options) => File is null
        ? throw new UsageException($"FILE is missing: name the .htaccess file to {Name}.")
        : options with { IsHtaccess = true };

    protected virtual ApacheConfig Load(Inputs inputs, ParseResult parsed) => inputs.Load(File);

    protected abstract Answer Ask(Question question);
}
