using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

/// <summary>What set, add and remove do alike: choose the section, check the edit, then save or show it.</summary>
internal abstract class EditVerb(string name, string description, string argumentsDescription)
    : ConfigVerb(name, description)
{
    private readonly Argument<string> _name = new("NAME")
    {
        Description = "The directive's name. --block needs none.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string[]> _arguments = new("ARG")
    {
        Description = argumentsDescription,
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> _in =
        Flag.Repeated("--in", "SECTION", $"Act inside one section. {Choice.SectionHelp}");

    private readonly SaveFlags _save = new();

    private readonly Option<bool> _check = Flag.Switch("--check", "Refuse an edit that adds an error, with exit 1.");

    public override int FirstFreeArgument => 2;

    protected override IReadOnlyList<Argument> OwnArguments => [NameArgument, _arguments];

    protected override IReadOnlyList<Option> OwnFlags => [_in, _save.DryRun, _check, _save.InPlace];

    protected virtual Argument<string> NameArgument => _name;

    /// <summary>Makes the edit, and returns any notes on it.</summary>
    protected abstract IReadOnlyList<string> Edit(Question question, Directive section, string[] arguments);

    protected override Answer Ask(Question question) =>
        question.Config.Diagnostics.HasErrors() ? ChangeReport.NothingSaved : ChangeReport.OrRefusal(question, EditAndSave);

    private Answer EditAndSave(Question question)
    {
        ApacheConfig config = question.Config;
        ParseResult parsed = question.Parsed;
        string[] arguments = parsed.GetValue(_arguments) ?? [];
        string? directiveName = parsed.GetValue(NameArgument);
        List<string> notes = [.. EditNotes.OnFlagLike(directiveName, arguments, question.FlagLikeArguments)];
        Directive section = Choice.SectionOf(config.Root, parsed.GetValue(_in) ?? []);
        notes.AddRange(Edit(question, section, arguments));

        IReadOnlyList<FileChange> changes = config.GetChanges();
        AddedProblems added = changes.Count == 0 ? AddedProblems.None : AddedProblems.Of(config);
        bool isChecked = parsed.GetValue(_check);
        bool isRefused = isChecked && !added.IsSurelyHarmless;
        notes.AddRange(EditNotes.OnSharedFiles(config, changes));
        notes.AddRange(section == config.Root ? [] : ModuleHints.OnHiddenHosts(config));
        notes.AddRange(ModuleHints.OnMissingModules(config, added.Diagnostics));
        notes.AddRange(added.Notes(isRefused));

        Answer answer = isRefused
            ? ChangeReport.NothingSaved with { ExitCode = ExitCode.HasErrors }
            : _save.Finish(question, changes, isStandardInput: parsed.GetValue(FileArgument) == Inputs.Dash);
        return answer with { Notes = notes, NotedDiagnostics = added.Diagnostics };
    }
}
