using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Changed directives as text, under the host and the sections that hold them.</summary>
internal sealed class ChangeText(Channel channel)
{
    private Directive[] _open = [];

    /// <summary>One change on a line or two, each with its place.</summary>
    public static void WriteChange(Channel channel, DirectiveChange change, int indent)
    {
        if (change.Kind == DirectiveChangeKind.Moved)
        {
            string origin = $"moved from {Display.NearPlace(change.Old!)} to ";
            WriteLine(channel, indent, new Piece("~ ", Ink.Yellow), change.New!, origin);
            return;
        }

        if (change.Old is not null)
        {
            WriteLine(channel, indent, new Piece("- ", Ink.Red), change.Old);
        }

        if (change.New is not null)
        {
            WriteLine(channel, indent, new Piece("+ ", Ink.Green), change.New);
        }
    }

    public void Write(IReadOnlyList<DirectiveChange> changes)
    {
        foreach (IGrouping<object?, DirectiveChange> group in changes.GroupBy(OwnerOf))
        {
            channel.Heading(TitleOf(group.First()));
            _open = [];
            foreach (DirectiveChange change in group)
            {
                Open(change);
                WriteChange(channel, change, 2 * (change.Sections.Count + 1));
            }
        }
    }

    private static object? OwnerOf(DirectiveChange change) => change.HtaccessFile ?? (object?)change.Host;

    private static string TitleOf(DirectiveChange change) => change switch
    {
        { HtaccessFile: { } file } => Display.Near(file),
        { Host: { } host } => $"Host {host}",
        _ => "Main server",
    };

    private static void WriteLine(Channel channel, int indent, Piece mark, Directive line, string beforePlace = "")
    {
        Piece place = new($"  {beforePlace}{Display.NearPlace(line)}", Ink.Dim);
        channel.Wrap(indent + 6, [new string(' ', indent), mark, .. Display.AsWritten(line), place]);
    }

    // Writes the headers of the sections that the last change was not in.
    private void Open(DirectiveChange change)
    {
        Directive[] sections = [.. change.Sections];
        int kept = sections.Zip(_open).TakeWhile(pair => IsSame(pair.First, pair.Second)).Count();
        for (int depth = kept; depth < sections.Length; depth++)
        {
            channel.Wrap((2 * depth) + 8, [new string(' ', 2 * (depth + 1)), .. Display.AsWritten(sections[depth])]);
        }

        Directive line = change.New ?? change.Old!;
        bool opensItself = line.IsSection && !line.Name.Equals("VirtualHost", StringComparison.OrdinalIgnoreCase);
        _open = opensItself ? [.. sections, line] : sections;
    }

    // A removed line lies in the old side's section, and an added one in the new side's.
    private static bool IsSame(Directive one, Directive other) =>
        one.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase)
        && one.OriginalArguments.SequenceEqual(other.OriginalArguments);
}
