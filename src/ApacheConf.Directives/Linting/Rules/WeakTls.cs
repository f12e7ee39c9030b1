using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Ssl;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>An old protocol or a broken cipher that a line switches on by name.</summary>
/// <remarks>What <c>all</c> or <c>HIGH</c> stands for depends on OpenSSL's build, so those are left alone.</remarks>
internal static class WeakTls
{
    private static readonly string[] OldProtocols = ["SSLv3", "TLSv1", "TLSv1.1"];

    public static IEnumerable<Finding> Find(Survey survey) =>
        survey.Sections.SelectMany(section => FindIn(section.Layer)).OfType<Finding>();

    // Of a section's lines with one name, the last counts.
    private static IEnumerable<Finding?> FindIn(ScopeLayer layer)
    {
        IEnumerable<ProtocolLine> protocols = SslModule.Instance.DescribedIn<ProtocolLine>(layer);
        IEnumerable<CipherLine> ciphers = SslModule.Instance.DescribedIn<CipherLine>(layer).Where(line => !line.IsForTls13);
        return protocols.Reverse().DistinctBy(line => line.Source.Name.Lower()).Select(Judge)
            .Concat(ciphers.Reverse().DistinctBy(line => line.Source.Name.Lower()).Select(Judge));
    }

    private static Finding? Judge(ProtocolLine line)
    {
        string[] old = [.. line.Named.Intersect(OldProtocols)];
        string message = $"This switches on {string.Join(" and ", old)}, which can be attacked and which "
            + "browsers refuse. Allow only TLSv1.2 and TLSv1.3.";
        return old is [] ? null : new Finding(line.Source, message);
    }

    private static Finding? Judge(CipherLine line)
    {
        string[] broken = [.. CipherList.BrokenIn(line.Entries)];
        string message = $"This switches on {Problem.Brief(string.Join(", ", broken), 200)}, under which traffic can be read or forged. "
            + $"Take {(broken.Length == 1 ? "it" : "them")} out of the list.";
        return broken is [] ? null : new Finding(line.Source, message) { Argument = line.Source.Arguments.Count - 1 };
    }
}
