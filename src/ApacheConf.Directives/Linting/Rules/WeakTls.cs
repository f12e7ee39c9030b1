using ApacheConf.Directives.Linting.Probing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>An old protocol or a broken cipher that a line switches on by name.</summary>
/// <remarks>What <c>all</c> or <c>HIGH</c> stands for depends on OpenSSL's build, so those are left alone.</remarks>
internal static class WeakTls
{
    private static readonly string[] OldProtocols = ["SSLv3", "TLSv1", "TLSv1.1"];

    public static IEnumerable<Finding> Find(Survey survey) =>
        survey.Sections.Select(section => section.Settings.Layer!).SelectMany(layer => (Finding?[])
        [
            JudgeProtocols(layer.Last("SSLProtocol")),
            JudgeProtocols(layer.Last("SSLProxyProtocol")),
            JudgeCiphers(layer.All("SSLCipherSuite").LastOrDefault(IsForOlderProtocols)),
            JudgeCiphers(layer.All("SSLProxyCipherSuite").LastOrDefault(IsForOlderProtocols)),
            JudgeCiphers(LastCommand(layer, "CipherString")),
            JudgeProtocols(LastCommand(layer, "Protocol")),
        ]).OfType<Finding>();

    private static Directive? LastCommand(ScopeLayer layer, string name) =>
        layer.All("SSLOpenSSLConfCmd").LastOrDefault(line => line.Arguments is [var command, _] && command.Is(name));

    // To OpenSSL a name with no sign adds its protocol. To mod_ssl it replaces all before it.
    private static IEnumerable<string> ProtocolsOf(Directive line) => line.Is("SSLOpenSSLConfCmd")
        ? line.Arguments[1].Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith('-') ? word : "+" + word)
        : line.Arguments;

    private static bool IsForOlderProtocols(Directive line) =>
        line.Arguments is [var first, ..] && !first.Is("TLSv1.3");

    private static Finding? JudgeProtocols(Directive? line)
    {
        List<string> named = [];
        foreach (string word in line is null ? [] : ProtocolsOf(line))
        {
            string name = word.TrimStart('+', '-');
            bool removes = word.StartsWith('-');
            named.RemoveAll(earlier => name == word || (removes && (name.Is("all") || name.Is(earlier))));
            if (!removes)
            {
                named.AddRange(OldProtocols.Where(old => old.Is(name)));
            }
        }

        string message = $"This switches on {string.Join(" and ", named.Distinct())}, which can be attacked and which "
            + "browsers refuse. Allow only TLSv1.2 and TLSv1.3.";
        return named.Count == 0 ? null : new Finding(line!, message);
    }

    private static Finding? JudgeCiphers(Directive? line)
    {
        string[] broken = line is null ? [] : [.. CipherList.BrokenIn(line.Arguments[^1])];
        if (broken.Length == 0)
        {
            return null;
        }

        string names = Problem.Brief(string.Join(", ", broken), 200);
        string message = $"This switches on {names}, under which traffic can be read or forged. "
            + $"Take {(broken.Length == 1 ? "it" : "them")} out of the list.";
        return new Finding(line!, message) { Argument = line!.Arguments.Count - 1 };
    }
}
