using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Changed directives as text, under the host and the sections that hold them.</summary>
/// <param name="channel">Where they go.</param>
/// <param name="items">Gives the text of each line.</param>
internal sealed class ChangeText(Channel channel, ChangedItems items)
{
    private const int MaxNamedHosts = 3;

    private Directive[] _open = [];

    /// <summary>The list of all changes.</summary>
    public void Write(IReadOnlyList<SharedChange> changes)
    {
        foreach (IGrouping<object?, SharedChange> group in changes.GroupBy(OwnerOf))
        {
            channel.Heading(TitleOf(group.First()));
            _open = [];
            foreach (SharedChange shared in group)
            {
                int indent = 2 * (shared.First.Sections.Count + 1);
                Open(shared.First);
                WriteChange(shared.First, indent, isRepeat: false);
                if (shared.Count > shared.Hosts.Count || !shared.IsAlike)
                {
                    WriteCount(shared, indent);
                }
            }
        }
    }

    /// <summary>Shows a change again: with no host or section, and only the start of a long line.</summary>
    public void Repeat(DirectiveChange change, int indent) => WriteChange(change, indent, isRepeat: true);

    /// <summary>The same, with the count of its copies.</summary>
    public void Repeat(SharedChange shared, int indent)
    {
        Repeat(shared.First, indent);
        if (shared.Count > 1)
        {
            WriteCount(shared, indent);
        }
    }

    private static object? OwnerOf(SharedChange shared) => shared.Hosts.Count > 1
        ? string.Join('\n', shared.Hosts.Select(NameOf))
        : shared.First.HtaccessFile ?? (object?)shared.First.Host;

    private static string NameOf(VirtualHost? host) => host?.ToString() ?? "the main server";

    private static string TitleOf(SharedChange shared) => shared.First switch
    {
        _ when shared.Hosts.Count > 1 => $"{shared.Hosts.Count} hosts: {NamesOf(shared.Hosts)}",
        { HtaccessFile: { } file } => Display.Near(file),
        { Host: { } host } => $"Host {host}",
        _ => "Main server",
    };

    private static string NamesOf(IReadOnlyList<VirtualHost?> hosts)
    {
        string names = string.Join(", ", hosts.Take(MaxNamedHosts).Select(NameOf));
        return hosts.Count > MaxNamedHosts ? $"{names} and {hosts.Count - MaxNamedHosts} more" : names;
    }

    // Such as "100 times in 50 hosts, not all with these values or sections".
    private void WriteCount(SharedChange shared, int indent)
    {
        string times = shared.Count > shared.Hosts.Count ? $"{shared.Count} times " : "";
        string hosts = shared.Hosts.Count > 1 ? $"in {shared.Hosts.Count} hosts" : "";
        string values = shared.IsAlike ? "" : ", not all with these values or sections";
        channel.Wrap(indent + 2, new string(' ', indent + 2), new Piece((times + hosts).TrimEnd() + values, Ink.Dim));
    }

    // One change on a line or two, each with its place.
    private void WriteChange(DirectiveChange change, int indent, bool isRepeat)
    {
        if (change.Kind == DirectiveChangeKind.Moved)
        {
            string places = $"moved from {Display.NearPlace(change.Old!)} to {Display.NearPlace(change.New!)}";
            WriteLine(indent, new Piece("~ ", Ink.Yellow), LongList.StartOf(Display.AsWritten(change.New!)), places);
            return;
        }

        WriteSide(new Piece("- ", Ink.Red), change.Old);
        WriteSide(new Piece("+ ", Ink.Green), change.New);

        void WriteSide(Piece mark, Directive? line)
        {
            if (line is not null)
            {
                Piece[] text = items.TextOf(change, line);
                bool isCut = isRepeat && LongList.IsLong(line.Value);
                WriteLine(indent, mark, isCut ? LongList.StartOf(text) : text, Display.NearPlace(line));
            }
        }
    }

    private void WriteLine(int indent, Piece mark, Piece[] text, string place) =>
        channel.Wrap(indent + 6, [new string(' ', indent), mark, .. text, new Piece($"  {place}", Ink.Dim)]);

    // Writes the headers of the sections that the last change was not in.
    private void Open(DirectiveChange change)
    {
        Directive[] sections = [.. change.Sections];
        int kept = sections.Zip(_open).TakeWhile(pair => IsSame(pair.First, pair.Second)).Count();
        for (int depth = kept; depth < sections.Length; depth++)
        {
            Piece[] header = LongList.StartOf(Display.AsWritten(sections[depth]));
            channel.Wrap((2 * depth) + 8, [new string(' ', 2 * (depth + 1)), .. header]);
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
