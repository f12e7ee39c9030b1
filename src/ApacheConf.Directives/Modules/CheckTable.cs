using System.Collections.Concurrent;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules;

/// <summary>Every <see cref="CheckSet"/>. To have another module's values judged, add one and an entry here.</summary>
internal static class CheckTable
{
    private static readonly CheckSet[] All =
    [
        new Access.AccessChecks(),
        new Cache.CacheChecks(),
        new Core.CoreValueChecks(),
        new Dir.ListingChecks(),
        new Filter.FilterChecks(),
        new Http2.Http2Checks(),
        new Jk.JkChecks(),
        new Ldap.LdapChecks(),
        new Log.DebugLogChecks(),
        new Lua.LuaChecks(),
        new Md.MdChecks(),
        new Negotiation.NegotiationChecks(),
        new Others.SmallModuleChecks(),
        new Perl.PerlChecks(),
        new Proxy.ProxyValueChecks(),
        new Proxy.WorkerChecks(),
        new RemoteIp.RemoteIpChecks(),
        new RequestTimeout.RequestTimeoutChecks(),
        new Security.SecurityChecks(),
        new Session.SessionChecks(),
        new Ssl.SslChecks(),
        new Wsgi.WsgiChecks(),
    ];

    private static readonly ILookup<string, Action<Line>> ByName = All.SelectMany(set => set.Checks)
        .ToLookup(entry => entry.Name, entry => entry.Check, StringComparer.OrdinalIgnoreCase);

    // What the two tables say of each of the catalog's directives that has been met.
    private static readonly ConcurrentDictionary<DirectiveDefinition, Plan> Plans = [];

    /// <summary>The directives that have a check, with a section's name in angle brackets.</summary>
    public static IEnumerable<string> Names => ByName.Select(checks => checks.Key);

    /// <summary>
    /// Reports the problems of a line: those that reading its value finds, or else those of the first check.
    /// </summary>
    public static void Run(Line line)
    {
        Plan plan = Plans.GetOrAdd(line.Definition, static (_, first) => PlanFor(first), line);
        plan.Parse?.Invoke(line);
        for (int i = 0; i < plan.Checks.Length && !line.HasReported; i++)
        {
            plan.Checks[i](line);
        }
    }

    private static Plan PlanFor(Line line) =>
        new(ModuleTable.ReaderOf(line.Directive)?.Parse, [.. ByName[line.Definition.ToString()]]);

    private sealed record Plan(Action<Line>? Parse, Action<Line>[] Checks);
}
