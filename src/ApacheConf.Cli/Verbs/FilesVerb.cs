using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Verbs;

internal sealed class FilesVerb()
    : ConfigVerb("files", "Show the tree of included files, in the order that httpd reads them.")
{
    public override IReadOnlyList<Example> Examples =>
    [
        new("Show which files a folder's main file includes", "files /etc/apache2"),
        new("Do the same for an unpacked image", "files --sysroot ./rootfs"),
    ];

    protected override Answer Ask(Question question)
    {
        IReadOnlyList<Inclusion> inclusions = question.Config.Inclusions;
        return new Answer(channel => WriteText(channel, inclusions), json => WriteJson(json, inclusions));
    }

    private static void WriteJson(Utf8JsonWriter json, IReadOnlyList<Inclusion> inclusions) =>
        json.WriteObjects("files", inclusions, inclusion =>
        {
            json.WriteString("file", inclusion.File);
            json.WriteNumber("depth", DepthOf(inclusion));
            json.WriteBoolean("active", IsActive(inclusion));
            json.WritePlace("includedAt", inclusion.Origin);
        });

    private static void WriteText(Channel channel, IReadOnlyList<Inclusion> inclusions)
    {
        if (Outline.TryDraw(channel, inclusions.Select(RowOf)))
        {
            return;
        }

        foreach (Inclusion inclusion in inclusions)
        {
            channel.Line(new string(' ', 2 * DepthOf(inclusion)), Display.Near(inclusion.File), Note(inclusion));
        }
    }

    private static Outline.Row RowOf(Inclusion inclusion)
    {
        Piece origin = new(inclusion.Origin is { } include ? $"  from line {include.Location.Line}" : "", Ink.Dim);
        return new(DepthOf(inclusion), [Display.Near(inclusion.File), origin, Note(inclusion)]);
    }

    private static int DepthOf(Inclusion inclusion)
    {
        int depth = 0;
        for (Inclusion? outer = inclusion.Parent; outer is not null; outer = outer.Parent)
        {
            depth++;
        }

        return depth;
    }

    private static bool IsActive(Inclusion inclusion) => inclusion.Origin?.IsActive ?? true;

    private static Piece Note(Inclusion inclusion) => new(IsActive(inclusion) ? "" : "  (inactive)", Ink.Yellow);
}
