using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Ssl;

/// <summary>What an <c>SSLProtocol</c> comes to, or the command <c>Protocol</c> of OpenSSL.</summary>
internal sealed class ProtocolLine
{
    /// <summary>Oldest first.</summary>
    public static readonly string[] Versions = ["SSLv3", "TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

    private ProtocolLine(Directive source, IEnumerable<string> words)
    {
        Source = source;
        foreach (string word in words)
        {
            Apply(word);
        }
    }

    public Directive Source { get; }

    /// <summary>The versions that it leaves switched on. <c>all</c> counts as every one here.</summary>
    public HashSet<string> Enabled { get; } = [];

    /// <summary>Those of <see cref="Enabled"/> that a word names by themselves, in the line's order.</summary>
    public List<string> Named { get; } = [];

    /// <summary>The versions that it leaves switched off by a word with a minus.</summary>
    public HashSet<string> Removed { get; } = [];

    // SSLv2 can still be taken away. Whether SSLv3 can be added depends on the build of OpenSSL.
    public static ProtocolLine Parse(Line line)
    {
        for (int i = 0; i < line.Count; i++)
        {
            if (!line[i].Is("-SSLv2"))
            {
                line.RequireOneOf(i, line[i] is ['+' or '-', .. var name] ? name : line[i], ["all", .. Versions]);
            }
        }

        return new ProtocolLine(line.Directive, line.Arguments);
    }

    /// <summary>To OpenSSL, a name with no sign adds its version.</summary>
    public static ProtocolLine OfOpenSsl(Directive source, string list) =>
        new(source, list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(word => word.StartsWith('-') ? word : "+" + word));

    // To mod_ssl, a word with no sign replaces all before it.
    private void Apply(string word)
    {
        string name = word.TrimStart('+', '-');
        string[] versions = Array.FindAll(Versions, version => name.Is("all") || name.Is(version));
        if (word.StartsWith('-'))
        {
            Enabled.ExceptWith(versions);
            Named.RemoveAll(versions.Contains);
            Removed.UnionWith(versions);
            return;
        }

        if (!word.StartsWith('+'))
        {
            Enabled.Clear();
            Named.Clear();
        }

        Enabled.UnionWith(versions);
        Named.AddRange(name.Is("all") ? [] : versions.Except(Named));
        Removed.ExceptWith(versions);
    }
}
