using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class SetVerb() : EditVerb(
    "set",
    "Change the directive that takes effect, or add it. Nothing else in the file changes.",
    "Its new arguments.")
{
    public override IReadOnlyList<Example> Examples =>
    [
        new("See a change before making it", "set httpd.conf Timeout 60 --dry-run"),
        new("Change one site, unless that adds an error", "set httpd.conf Options -Indexes --in example.com --check"),
    ];

    protected override IReadOnlyList<string> Edit(Question question, Directive section, string[] arguments)
    {
        string name = question.Parsed.GetRequiredValue(NameArgument);
        Dictionary<Directive, string[]> before = section.Members()
            .Where(line => line.HasName(name))
            .ToDictionary(line => line, line => line.Arguments.ToArray());
        Directive changed = section.Set(name, arguments);
        return before.TryGetValue(changed, out string[]? old) ? SetNotes.OnReplacing(changed, old) : [];
    }
}
