namespace ApacheConf.Cli.Queries;

/// <summary>The words by which a virtual host is called on the command line.</summary>
internal static class HostNames
{
    /// <summary>Its ServerName and aliases, without scheme or port. Nothing for another directive.</summary>
    public static IEnumerable<string> Of(Directive section)
    {
        if (!section.HasName("VirtualHost"))
        {
            return [];
        }

        // FindDown passes over the other lines without making an object of each.
        return section.FindDown("ServerName")
            .Concat(section.FindDown("ServerAlias"))
            .Where(line => line.IsMemberOf(section))
            .SelectMany(line => line.Arguments)
            .Select(WithoutSchemeAndPort);
    }

    /// <summary>Each name, alone and with each port; then each address.</summary>
    public static IEnumerable<string> WithAddresses(Directive section)
    {
        if (!section.HasName("VirtualHost"))
        {
            return [];
        }

        IEnumerable<string> ports = section.Arguments.Select(address => address.Split(':')[^1]);
        return Of(section)
            .SelectMany(name => ports.Select(port => $"{name}:{port}").Prepend(name))
            .Concat(section.Arguments);
    }

    /// <summary>Whether the word is one of <see cref="WithAddresses"/>.</summary>
    public static bool Include(Directive section, string word)
    {
        // A word with no port is a name or a whole address, so no name need be joined to one.
        bool isBare = !word.Contains(':') && section.HasName("VirtualHost");
        IEnumerable<string> words = isBare ? Of(section).Concat(section.Arguments) : WithAddresses(section);
        return words.Contains(word, StringComparer.OrdinalIgnoreCase);
    }

    private static string WithoutSchemeAndPort(string name) =>
        name.Contains(':') ? name.Split("://")[^1].Split(':')[0] : name;
}
