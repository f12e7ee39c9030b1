using System.CommandLine;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Verbs;

internal sealed class FilesVerb : Verb
{
    public FilesVerb()
        : base("files", "Show the tree of included files, in the order that httpd reads them.") => Takes([]);

    protected override Answer Ask(ApacheConfig config, ParseResult parsed) => new(
        channel => Write(channel, config.Inclusions),
        json => json.WriteObjects("files", config.Inclusions, inclusion =>
        {
            json.WriteString("file", inclusion.File);
            json.WriteNumber("depth", DepthOf(inclusion));
            json.WriteBoolean("active", inclusion.Origin?.IsActive != false);
            json.WritePlace("includedAt", inclusion.Origin);
        }));

    private static int DepthOf(Inclusion inclusion)
    {
        int depth = 0;
        for (Inclusion? outer = inclusion.Parent; outer is not null; outer = outer.Parent)
        {
            depth++;
        }

        return depth;
    }

    private static Piece Note(Inclusion inclusion) => new(inclusion.Origin?.IsActive == false ? "  (inactive)" : "", Ink.Yellow);

    private static void Write(Channel channel, IReadOnlyList<Inclusion> inclusions)
    {
        if (!Outline.TryDraw(channel, inclusions.Select(inclusion =>
            (DepthOf(inclusion), new Piece[] { inclusion.File, new(inclusion.Origin is { } origin ? $"  from line {origin.Location.Line}" : "", Ink.Dim), Note(inclusion) }))))
        {
            inclusions.ToList().ForEach(inclusion => channel.Line(new string(' ', 2 * DepthOf(inclusion)), inclusion.File, Note(inclusion)));
        }
    }
}
