using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class RemoveVerb() : EditVerb(
    "remove",
    "Remove or comment out each directive with this name, or one section; or take one value out of a list.",
    "Only those whose arguments start with these; for VirtualHost, also its name.")
{
    private readonly Option<string[]> _values =
        Flag.Repeated("--value", "VALUE", "Take only this value out of the lines. A line left with none is removed.");

    private readonly Option<bool> _commentOut =
        Flag.Switch("--comment-out", "Put # before the lines instead of deleting them.");

    private readonly BlockFlag _block = new("remove", "Instead of a directive, remove # BEGIN NAME, # END NAME and the lines between.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("Turn one site off, and keep its text", "remove httpd.conf VirtualHost old.example.com --comment-out"),
        new("Remove a line", "remove httpd.conf Listen 8080"),
        new("Take one name out of a list", "remove httpd.conf ServerAlias --value a.example --in example.com"),
    ];

    protected override IReadOnlyList<Option> OwnFlags => [_values, _commentOut, _block.Option, .. base.OwnFlags];

    protected override bool NeedsFile => true;

    protected override ApacheConfig Load(Inputs inputs, ParseResult parsed)
    {
        _block.RequireItOrName(parsed, parsed.GetValue(NameArgument));
        bool hasLineFlags = parsed.GetValue(_commentOut) || parsed.GetValue(_values) is [_, ..];
        return hasLineFlags && parsed.GetValue(_block.Option) is not null
            ? throw new UsageException("--block takes neither --value nor --comment-out.")
            : base.Load(inputs, parsed);
    }

    protected override IReadOnlyList<string> Edit(Question question, Directive section, string[] arguments)
    {
        if (question.Parsed.GetValue(_block.Option) is { } block)
        {
            return section.RemoveBlock(block) ? [] : [$"there is no block '{block}' here.", .. BlockFlag.NotesOnDeeper(block, section)];
        }

        string name = question.Parsed.GetRequiredValue(NameArgument);
        string[] values = question.Parsed.GetValue(_values) ?? [];
        bool commentsOut = question.Parsed.GetValue(_commentOut);
        if (commentsOut && values.Length > 0)
        {
            throw new UsageException("Give --value or --comment-out, not both: httpd has no comments within a line.");
        }

        RemovalRequest request = new(name, arguments, values);
        List<Directive> found = [.. section.Members().Where(request.Matches)];
        if (found.Count == 0)
        {
            return RemovalNotes.OnNothingFound(request, section, question.Config.Root);
        }

        if (found.Exists(directive => directive.IsSection))
        {
            found = [Choice.Only(found, request.ToString())];
        }

        if (values.Length > 0)
        {
            return RemoveValues(found, values);
        }

        IReadOnlyList<string> notes = RemovalNotes.OnRemoving(found, request);
        Action<Directive> remove = commentsOut ? line => line.CommentOut() : line => line.Remove();
        ForEachStillThere(found, remove);
        return notes;
    }

    private static List<string> RemoveValues(List<Directive> lines, string[] values)
    {
        List<string> notes = [];
        foreach (string value in values.Distinct())
        {
            bool wasThere = false;
            ForEachStillThere(lines, line => wasThere |= line.RemoveValue(value));
            lines = lines.FindAll(IsInTree);
            if (!wasThere)
            {
                notes.Add($"no such line here has the value '{value}'.");
            }
        }

        return notes;
    }

    // From the end, since an Include takes with it what it brought. A line of a file that is included twice has two
    // nodes, which go together; only a line number that was met before can be such a twin.
    private static void ForEachStillThere(List<Directive> lines, Action<Directive> edit)
    {
        HashSet<int> lineNumbers = [];
        foreach (Directive line in Enumerable.Reverse(lines))
        {
            if (lineNumbers.Add(line.Location.Line) || IsInTree(line))
            {
                edit(line);
            }
        }
    }

    private static bool IsInTree(Directive line) => line.FindSiblings(line.Name).Contains(line);
}
