using System.CommandLine;
using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class SetVerb() : EditVerb(
    "set",
    "Change the directive that takes effect, or add it. Nothing else in the file changes.",
    "Its new arguments.")
{
    private readonly BlockFlag _block = new("set", "Instead of a directive, set the lines between # BEGIN NAME and # END NAME to --text.");
    private readonly TextFlag _text = new("The lines of the block");

    public override IReadOnlyList<Example> Examples =>
    [
        new("See a change before making it", "set httpd.conf Timeout 60 --dry-run"),
        new("Change one site, unless that adds an error", "set httpd.conf Options -Indexes --in example.com --check"),
        new("Keep some lines of your own in a file", "set .htaccess --block Panel --text - < rules.txt"),
    ];

    protected override IReadOnlyList<Option> OwnFlags => [_block.Option, _text.Option, .. base.OwnFlags];

    protected override bool NeedsFile => true;

    protected override ApacheConfig Load(Inputs inputs, ParseResult parsed)
    {
        _block.RequireItOrName(parsed, parsed.GetValue(NameArgument));
        return (parsed.GetValue(_block.Option) is null) == (parsed.GetValue(_text.Option) is null)
            ? base.Load(inputs, parsed)
            : throw new UsageException("--block and --text go together. To delete a block, use remove --block.");
    }

    protected override IReadOnlyList<string> Edit(Question question, Directive section, string[] arguments)
    {
        if (question.Parsed.GetValue(_block.Option) is { } block)
        {
            string[] notes = section.GetBlock(block) is null ? [.. BlockFlag.NotesOnDeeper(block, section)] : [];
            section.SetBlock(block, _text.Read(question));
            return notes;
        }

        string name = question.Parsed.GetRequiredValue(NameArgument);
        Dictionary<Directive, string[]> before = section.Members()
            .Where(line => line.HasName(name))
            .ToDictionary(line => line, line => line.Arguments.ToArray());
        Directive changed = section.Set(name, arguments);
        return before.TryGetValue(changed, out string[]? old) ? SetNotes.OnReplacing(changed, old) : [];
    }
}
