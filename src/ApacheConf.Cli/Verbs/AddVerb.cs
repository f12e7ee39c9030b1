using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Editing;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class AddVerb() : EditVerb(
    "add",
    "Add a directive, a section, a comment or a block of text: at the end, beside a line, or in a new file.",
    "Its arguments.")
{
    private const string LineHelp = "LINE is a line's first words, a virtual host's name, or a file:line.";

    private readonly Option<bool> _section = Flag.Switch("--section", "Add an empty <NAME ARG...> section.");

    private readonly TextFlag _text = new("Add configuration text instead of NAME");

    private readonly Option<string> _comment =
        Flag.Value("--comment", "TEXT", "Add a comment, alone or above what is added.");

    private readonly Option<string> _before =
        Flag.Value("--before", "LINE", $"Add before a line and its comments. {LineHelp}");

    private readonly Option<string> _after =
        Flag.Value("--after", "LINE", "Add after a line, or after a whole section.");

    private readonly Option<string> _newFile =
        Flag.Value("--new-file", "PATH", "Add to a new, further file. A relative PATH starts at ServerRoot.");

    private readonly Option<bool> _create = Flag.Switch("--create", "Make FILE itself if it does not exist.");

    public override IReadOnlyList<Example> Examples =>
    [
        new("Add a line to one site", "add httpd.conf ServerAlias www.example.com --in example.com"),
        new("Add a line beside another", "add httpd.conf Listen 8080 --after \"Listen 80\" --comment Staging"),
        new("Add an empty section", "add httpd.conf --section Directory /srv/www"),
        new("Add a site in a file of its own", "add /etc/httpd --new-file conf.d/shop.conf --text - < shop.txt"),
    ];

    protected override Argument<string> NameArgument { get; } = new("NAME")
    {
        Description = "The directive's name. --text and --comment need none.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected override IReadOnlyList<Option> OwnFlags =>
        [_section, _text.Option, _comment, _before, _after, _newFile, _create, .. base.OwnFlags];

    protected override ApacheConfig Load(Inputs inputs, ParseResult parsed)
    {
        RequireOneThingToAdd(parsed);
        return parsed.GetValue(_create)
            ? inputs.LoadOrCreate(parsed.GetRequiredValue(FileArgument))
            : base.Load(inputs, parsed);
    }

    protected override IReadOnlyList<string> Edit(Question question, Directive section, string[] arguments)
    {
        ParseResult parsed = question.Parsed;
        Destination destination = DestinationOf(question, section);
        string comment = parsed.GetValue(_comment) is { } remark ? AsComment(remark) : "";
        if (parsed.GetValue(NameArgument) is { } name)
        {
            destination.AddDirective(comment, name, arguments, parsed.GetValue(_section));
        }
        else
        {
            destination.AddText(comment + _text.Read(question));
        }

        return [];
    }

    private static string AsComment(string text)
    {
        IEnumerable<string> lines = text.TrimEnd('\r', '\n').Split('\n').Select(line => line.TrimEnd());
        return string.Concat(lines.Select(line => (line.StartsWith('#') ? line : $"# {line}".TrimEnd()) + "\n"));
    }

    private void RequireOneThingToAdd(ParseResult parsed)
    {
        bool hasName = parsed.GetValue(NameArgument) is not null;
        bool hasText = parsed.GetValue(_text.Option) is not null;
        if (hasName && hasText)
        {
            throw new UsageException("Give NAME or --text, not both. Put quotes around a TEXT of several words.");
        }

        if (!hasName && (parsed.GetValue(_section) || (!hasText && parsed.GetValue(_comment) is null)))
        {
            throw new UsageException(
                "NAME is missing: add takes FILE, then NAME or --text.", "See: apacheconf add --help");
        }

        Option<string>[] places = [_before, _after, _newFile];
        if (places.Count(flag => parsed.GetValue(flag) is not null) > 1)
        {
            throw new UsageException("Give only one of --before, --after and --new-file.");
        }
    }

    private Destination DestinationOf(Question question, Directive section)
    {
        if (question.Parsed.GetValue(_before) is { } later)
        {
            return new Destination(new Choice(later).LineIn(section), Side.Before);
        }

        if (question.Parsed.GetValue(_after) is { } earlier)
        {
            return new Destination(new Choice(earlier).LineIn(section), Side.After);
        }

        if (question.Parsed.GetValue(_newFile) is not { } path)
        {
            return new Destination(section, Side.Inside);
        }

        return section == question.Config.Root
            ? new Destination(question.Config.AddFile(path), Side.Inside)
            : throw new UsageException("A new file has no section, so --new-file takes no --in.");
    }
}
