using System.CommandLine;
using ApacheConf.Cli.Output;
using ApacheConf.Syntax;

namespace ApacheConf.Cli.Verbs;

internal sealed class DumpVerb : Verb
{
    private const int MaxIndent = 64;

    private readonly Option<bool> _effective = EffectiveFlag();

    public DumpVerb()
        : base("dump", "Print every directive, with includes read in, variables expanded and paths resolved.") => Takes([], _effective);

    public static Option<bool> EffectiveFlag() => LoadFlags.Switch("--effective", "Read the tree that httpd holds: conditions decided, macros and includes replaced.");

    protected override Answer Ask(ApacheConfig config, ParseResult parsed)
    {
        Directive top = parsed.GetValue(_effective) ? config.Effective : config.Root;
        return new Answer(channel => Write(channel, top), json => json.WriteDirectives("directives", top.Children));
    }

    private static void Write(Channel channel, Directive top)
    {
        if (Outline.TryDraw(channel, Rows(top)))
        {
            return;
        }

        int depth = 0;
        string file = top.Location.File;
        foreach ((Directive directive, bool entering) in top.Tour().Where(step => step.Directive != top))
        {
            depth -= !entering && directive.IsSection ? 1 : 0;
            string indent = new(' ', 4 * Math.Min(depth, MaxIndent));
            if (entering)
            {
                if (directive.Location.File != file)
                {
                    channel.Line(indent, new Piece($"# {file = directive.Location.File}", Ink.Dim));
                }

                if (!directive.IsActive && directive.Parent!.IsActive)
                {
                    channel.Line(indent, new Piece("# inactive:", Ink.Dim));
                }

                channel.Line(indent, Quoting.Terminated(Display.HeaderText(directive)));
                Array.ForEach(BodyOf(directive), line => channel.Line(line));
                depth += directive.IsSection ? 1 : 0;
            }
            else if (directive.IsSection)
            {
                channel.Line(indent, $"</{directive.Name}>");
            }
        }
    }

    private static string[] BodyOf(Directive directive) => directive.RawBody is { Length: > 0 } body ? [.. body.TrimEnd('\n').Split('\n').Select(line => line.TrimEnd('\r'))] : [];

    // A place names its file only where that differs from the row before.
    private static IEnumerable<(int Depth, Piece[] Label)> Rows(Directive top)
    {
        string file = top.Location.File;
        int depth = 0;
        yield return (0, [new Piece(file, Ink.Bold)]);
        foreach ((Directive directive, bool entering) in top.Tour().Where(step => step.Directive != top))
        {
            depth += entering ? 1 : -1;
            if (entering)
            {
                SourceLocation at = directive.Location;
                string note = !directive.IsActive && directive.Parent!.IsActive ? " inactive" : "";
                yield return (depth, [.. Display.Header(directive), new Piece($"  {(at.File == file ? "" : at.File)}:{at.Line}", Ink.Dim), new Piece(note, Ink.Yellow)]);
                file = at.File;
                foreach (string line in BodyOf(directive))
                {
                    yield return (depth + 1, [new Piece(line.Trim(), Ink.Dim)]);
                }
            }
        }
    }
}
