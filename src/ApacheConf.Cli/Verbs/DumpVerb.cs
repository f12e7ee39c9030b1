using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class DumpVerb()
    : ConfigVerb("dump", "Print every directive, with includes read in, variables expanded and paths resolved.")
{
    private const int MaxIndent = 64;

    private readonly Option<bool> _effective = EffectiveFlag();

    public override IReadOnlyList<Example> Examples =>
    [
        new("Show all that httpd holds after reading", "dump --effective"),
        new("Read a copy of another machine's files", "dump ./copy --map /etc/httpd=./copy --json"),
    ];

    protected override IReadOnlyList<Option> OwnFlags => [_effective];

    public static Option<bool> EffectiveFlag() =>
        Flag.Switch("--effective", "Read what httpd holds: conditions decided, macros and includes replaced.");

    protected override Answer Ask(Question question)
    {
        Directive top = question.Parsed.GetValue(_effective) ? question.Config.Effective : question.Config.Root;
        return new Answer(channel => Write(channel, top), json => json.WriteDirectives("directives", top.Children));
    }

    private static void Write(Channel channel, Directive top)
    {
        if (!Outline.TryDraw(channel, Rows(top)))
        {
            WriteAsConfiguration(channel, top);
        }
    }

    private static void WriteAsConfiguration(Channel channel, Directive top)
    {
        int depth = 0;
        string file = top.Location.File;
        foreach ((Directive directive, bool isEntering) in top.Steps().Where(step => step.Directive != top))
        {
            if (isEntering)
            {
                if (directive.Location.File != file)
                {
                    file = directive.Location.File;
                    channel.Line(Indent(depth), new Piece($"# {file}", Ink.Dim));
                }

                WriteOpening(channel, directive, Indent(depth));
                depth += directive.IsSection ? 1 : 0;
            }
            else if (directive.IsSection)
            {
                depth--;
                channel.Line(Indent(depth), $"</{directive.Name}>");
            }
        }
    }

    private static void WriteOpening(Channel channel, Directive directive, string indent)
    {
        if (directive.IsFalseCondition())
        {
            channel.Line(indent, new Piece("# inactive:", Ink.Dim));
        }

        // A final backslash would join the next line to this one.
        string header = Display.HeaderText(directive);
        channel.Line(indent, header, header.EndsWith('\\') ? " " : "");
        foreach (string line in BodyOf(directive))
        {
            channel.Line(line);
        }
    }

    private static string Indent(int depth) => new(' ', 4 * Math.Min(depth, MaxIndent));

    private static IEnumerable<string> BodyOf(Directive directive) =>
        directive.RawBody is { Length: > 0 } body
            ? body.TrimEnd('\n').Split('\n').Select(line => line.TrimEnd('\r'))
            : [];

    // A place names its file only where that differs from the row before.
    private static IEnumerable<Outline.Row> Rows(Directive top)
    {
        string file = top.Location.File;
        int depth = 0;
        yield return new(0, [new Piece(file, Ink.Bold)]);
        foreach ((Directive directive, bool isEntering) in top.Steps().Where(step => step.Directive != top))
        {
            depth += isEntering ? 1 : -1;
            if (!isEntering)
            {
                continue;
            }

            Piece note = new(directive.IsFalseCondition() ? " inactive" : "", Ink.Yellow);
            Piece place = Display.ShortPlace(directive.Location, file);
            yield return new(depth, [.. Display.Header(directive), place, note]);
            file = directive.Location.File;
            foreach (string line in BodyOf(directive))
            {
                yield return new(depth + 1, [new Piece(line.Trim(), Ink.Dim)]);
            }
        }
    }
}
