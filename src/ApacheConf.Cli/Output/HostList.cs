using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>The hosts as text: a table, or a block for each where the terminal is too narrow for that.</summary>
internal static class HostList
{
    private const int MaxPadding = 60;
    private const int ManyHosts = 256;
    private const int LabelWidth = 15;
    private const string Gap = "  ";

    private static readonly string[] Paddings =
        [.. Enumerable.Range(0, MaxPadding + 1).Select(spaces => new string(' ', spaces) + Gap)];

    private static readonly Column[] Details =
    [
        new("ALIASES", host => host.ServerAliases),
        new("DOCUMENT ROOT", host => OneOrNone(host.DocumentRoot)),
        new("CERTIFICATE", host => host.CertificateFiles),
        new("ERROR LOG", host => OneOrNone(host.ErrorLog)),
        new("ACCESS LOG", host => [.. host.AccessLogs.Select(log => log.Target)]),
        new("DEFINED AT", host => [Display.NearPlace(host.Section)]),
    ];

    public static void Write(Channel channel, IReadOnlyList<VirtualHost> hosts, bool isBrief)
    {
        Column[] details = isBrief ? Details[^1..] : Details;
        Piece[] headings = ["NAME", "ADDRESS", .. details.Select(column => new Piece(column.Heading))];
        List<Piece[]> rows = [Display.Dimmed(headings), .. RowsOf(hosts, details)];
        int[] widths = WidthsOf(rows);
        if (!isBrief && widths.Sum(width => width + Gap.Length) > channel.Width)
        {
            WriteBlocks(channel, hosts);
            return;
        }

        Piece[] line = new Piece[(2 * headings.Length) - 1];
        foreach (Piece[] row in rows)
        {
            for (int i = 0; i < row.Length - 1; i++)
            {
                line[2 * i] = row[i];
                line[(2 * i) + 1] = Paddings[Math.Max(0, Math.Min(widths[i], MaxPadding) - row[i].Columns)];
            }

            line[^1] = row[^1];
            channel.Line(line);
        }
    }

    // Row by row, since a long list does not stay in the processor's cache from one column to the next.
    private static int[] WidthsOf(List<Piece[]> rows)
    {
        int[] widths = new int[rows[0].Length];
        foreach (Piece[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                widths[i] = Math.Max(widths[i], row[i].Columns);
            }
        }

        return widths;
    }

    private static string[] OneOrNone(string? value) => value is null ? [] : [value];

    private static Piece CellOf(IReadOnlyList<string> values) => values switch
    {
        [] => "-",
        [var only] => Display.Near(only),
        _ => string.Join(' ', values.Select(Display.Near)),
    };

    private static IEnumerable<Piece> AddressesOf(VirtualHost host)
    {
        if (host.IsMainServer)
        {
            return [new Piece("main server", Ink.Dim)];
        }

        return host.Addresses.Select(address =>
            host.DefaultFor.Contains(address) ? new Piece($"{address} (default)", Ink.Green) : address.ToString());
    }

    // Each host's lines are read when it is first asked, which every core can share.
    private static IEnumerable<Piece[]> RowsOf(IReadOnlyList<VirtualHost> hosts, Column[] columns)
    {
        if (hosts.Count < ManyHosts)
        {
            return hosts.SelectMany(host => RowsOf(host, columns));
        }

        Piece[][][] rows = new Piece[hosts.Count][][];
        Parallel.For(0, hosts.Count, i => rows[i] = [.. RowsOf(hosts[i], columns)]);
        return rows.SelectMany(ofHost => ofHost);
    }

    private static IEnumerable<Piece[]> RowsOf(VirtualHost host, Column[] columns)
    {
        Piece name = new(host.ServerName ?? "-", Ink.Bold);
        Piece[] details = Array.ConvertAll(columns, column => CellOf(column.Values(host)));
        return AddressesOf(host).Select(Piece[] (address) => [name, address, .. details]);
    }

    // Paths that wrap inside cells could be neither read nor copied.
    private static void WriteBlocks(Channel channel, IReadOnlyList<VirtualHost> hosts)
    {
        foreach (VirtualHost host in hosts)
        {
            if (host != hosts[0])
            {
                channel.Line();
            }

            IEnumerable<Piece> addresses = AddressesOf(host).SelectMany(address => new Piece[] { Gap, address });
            channel.Wrap(4, [new Piece(host.ServerName ?? "(no name)", Ink.Bold), .. addresses]);
            foreach (Column column in Details)
            {
                string values = string.Join(Gap, column.Values(host).Select(Display.Near));
                if (values != "")
                {
                    Piece label = new(column.Heading.ToLowerInvariant().PadRight(LabelWidth), Ink.Dim);
                    channel.Wrap(Gap.Length + LabelWidth, Gap, label, values);
                }
            }
        }
    }

    private sealed record Column(string Heading, Func<VirtualHost, IReadOnlyList<string>> Values);
}
