using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class FindVerb() : ConfigVerb("find", "List the directives with these names, each with its file and line.")
{
    private readonly Argument<string[]> _names = new("NAME")
    {
        Description = "Directive or section names, in any letter case.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _effective = DumpVerb.EffectiveFlag();

    private readonly Option<bool> _count = Flag.Switch("--count", "Print only the number of matches.");

    private readonly Option<string[]> _in =
        Flag.Repeated("--in", "SECTION", $"Look only inside the sections that match. {Choice.SectionHelp}");

    public override IReadOnlyList<Example> Examples =>
    [
        new("Find where the logs are set", "find /etc/apache2 ErrorLog CustomLog"),
        new("Look only in the hosts of one address", "find httpd.conf DocumentRoot --in \"*:443\""),
    ];

    public override bool MayOmitFile => true;

    protected override IReadOnlyList<Argument> OwnArguments => [_names];

    protected override IReadOnlyList<Option> OwnFlags => [_in, _effective, _count];

    protected override bool OmitsFile(IReadOnlyList<string> arguments, ServerDisk disk) =>
        arguments is [var name] && !LooksLikeFile(name, disk);

    protected override Answer Ask(Question question)
    {
        ParseResult parsed = question.Parsed;
        Directive root = question.Config.Root;
        Directive top = parsed.GetValue(_effective) ? question.Config.Effective : root;
        List<Directive> sections = [top];
        foreach (string choice in parsed.GetValue(_in) ?? [])
        {
            sections = new Choice(choice).SectionsIn(sections);
        }

        string[] names = [.. parsed.GetRequiredValue(_names).Select(name => name.Trim('<', '>'))];
        IEnumerable<Directive> found = Search(sections, names);
        Answer answer = parsed.GetValue(_count)
            ? new Answer(channel => channel.Line($"{found.Count()}"), json => json.WriteNumber("count", found.Count()))
            : new Answer(channel => Write(channel, found), json => json.WriteDirectives("directives", found));
        IEnumerable<string> absent = names.Where(name => !Search(sections, name).Any());
        return answer with { Notes = [.. absent.Select(name => NameHints.OnAbsent(name, root))] };
    }

    // Of two conditions that both match, one may lie in the other.
    private static IEnumerable<Directive> Search(List<Directive> sections, params string[] names)
    {
        IEnumerable<Directive> found =
            sections.SelectMany(section => section.FindDown(names).Where(line => line != section));
        return sections.Count > 1 ? found.Distinct() : found;
    }

    private static void Write(Channel channel, IEnumerable<Directive> found)
    {
        foreach (Directive directive in found)
        {
            Piece place = new(Display.Near($"{directive.Location}: "), Ink.Dim);
            Piece macro = new(directive.MacroUse() is { } use ? $"  (Use at {Display.Place(use)})" : "", Ink.Dim);
            Piece inactive = new(directive.IsActive ? "" : "  (inactive)", Ink.Yellow);
            channel.Wrap(4, [place, .. Display.Header(directive), macro, inactive]);
        }
    }
}
