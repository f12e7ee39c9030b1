using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>
/// Finds the likely host for a name that no host has, among those whose name or address has an unknown variable:
/// <c>ServerName www.${DOMAIN}</c> is the host of <c>www.shop.example</c>.
/// </summary>
internal static class VariableHosts
{
    /// <summary>
    /// The line whose variable would give its host the request. The one with the most plain text wins.
    /// </summary>
    public static Directive? LineThatFits(HostTable table, string name, RequestUrl url) => table.WithVariables
        .Where(line => CanListenAt(HostOf(table, line), url))
        .Select(line => (Line: line, Fit: FitOf(NamesOf(line, table), name)))
        .Where(candidate => candidate.Fit >= 0)
        .OrderByDescending(candidate => candidate.Fit)
        .Select(candidate => candidate.Line)
        .FirstOrDefault();

    public static VirtualHost HostOf(HostTable table, Directive line)
    {
        Directive section = line.IsSection ? line : line.Ancestors().FirstOrDefault(outer => outer.Is("VirtualHost")) ?? line;
        return table.Hosts.FirstOrDefault(host => host.Section == section) ?? table.Main;
    }

    // A host with no name takes whatever comes to its address.
    private static IEnumerable<string> NamesOf(Directive line, HostTable table) => line.IsSection
        ? HostOf(table, line).ServerAliases.Append(HostOf(table, line).OwnLast("ServerName")?.Arguments[0] ?? "*")
        : line.Arguments;

    private static int FitOf(IEnumerable<string> names, string name) => names
        .Select(written => UnknownVariables.Replace(written.Split("://")[^1].Cut(':').Before, "*"))
        .Where(pattern => ServerNames.Matches(pattern, name))
        .Select(pattern => pattern.Count(letter => letter != '*'))
        .DefaultIfEmpty(-1)
        .Max();

    private static bool CanListenAt(VirtualHost host, RequestUrl url) => host.Section.Arguments.Any(address =>
    {
        string port = address[(address.LastIndexOf(':') + 1)..];
        bool isOpen = port == "*" || !address.Contains(':') || UnknownVariables.AreIn(port);
        return isOpen ? host.Record.UsesTls == (url.Scheme == "https") : port == Numbers.Text(url.Port);
    });
}
