using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Tls;

/// <summary>How one host stands to the others of its server, on port 443 and off it.</summary>
internal sealed class TlsNeighbours(IReadOnlyList<VirtualHost> hosts, VirtualHost host)
{
    public const int Port = 443;

    /// <summary>Stands for a name that no host has.</summary>
    public const string AnyName = "nameless.invalid";

    /// <summary>The host that serves the same site over TLS, which may be this one. Null where there is none.</summary>
    public VirtualHost? TlsHost => IsForTls(host)
        ? host
        : hosts.FirstOrDefault(other => IsForTls(other) && IsSameSite(other) && AddressesFor443(other).Any(MayShareAddress));

    /// <summary>The host that serves the same site without TLS, which may be this one. Null where there is none.</summary>
    public VirtualHost? PlainHost => !IsForTls(host)
        ? host
        : hosts.Where(other => !IsForTls(other) && IsSameSite(other) && other.Addresses.Any(MayShareAddress))
            .OrderBy(other => !other.Addresses.Any(address => address.Port is 80 or null))
            .FirstOrDefault();

    public static IEnumerable<string> NamesOf(VirtualHost host) => host.ServerAliases.Prepend(host.ServerName).OfType<string>();

    /// <summary>A name that a client could ask for, for each of the host's names and patterns.</summary>
    public static IEnumerable<string> ExampleNamesOf(VirtualHost host) => NamesOf(host)
        .Select(name => name.Replace('*', 'a').Replace('?', 'a'))
        .Where(name => Uri.CheckHostName(name) is UriHostNameType.Dns or UriHostNameType.IPv4)
        .DefaultIfEmpty(AnyName);

    public static bool HasOwnName(VirtualHost host) => host.OwnLast("ServerName") is not null;

    public static bool Answers(VirtualHost host, string name) => NamesOf(host).Any(own => ServerNames.Matches(own, name));

    /// <summary>Whether any host on port 443 answers to a name.</summary>
    public bool IsServedOn443(string name) => hosts.Any(other => AddressesFor443(other).Any() && Answers(other, name));

    /// <summary>Whether the copy takes <c>*</c> for one of the host's addresses.</summary>
    /// <remarks>On that address itself, it would take the requests of all hosts on <c>*:443</c>.</remarks>
    public bool NeedsWildcardFor(HostAddress address) =>
        !address.IsWildcard && HasOwnName(host) && !On443(address.Group.Host).Any() && On443("*").Any();

    /// <summary>Refuses a copy that an earlier host would hide, or that would take a name from a later one.</summary>
    public void RequireRoomForCopy()
    {
        HashSet<VirtualHost> earlier = [.. hosts.TakeWhile(other => other != host)];
        foreach (VirtualHost other in RivalsOfCopy())
        {
            string? name = earlier.Contains(other)
                ? host.ServerName is { } own && Answers(other, own) ? own : null
                : NamesOf(other).Skip(HasOwnName(other) || other.ServerName is null ? 0 : 1).FirstOrDefault(theirs => Answers(host, theirs));
            if (name is not null)
            {
                throw TlsProblems.Refusal(host.Section, TlsProblems.NameTaken(name, other));
            }

            if (earlier.Contains(other) && !NamesOf(host).Any())
            {
                throw TlsProblems.Refusal(host.Section, TlsProblems.NoName(other));
            }
        }
    }

    /// <summary>What would keep clients from a copy, or bring it others.</summary>
    public IEnumerable<Problem> ObstaclesToCopy()
    {
        VirtualHost? earlier = hosts.TakeWhile(other => other != host).Intersect(RivalsOfCopy()).FirstOrDefault();
        if (earlier is { UsesTls: false })
        {
            yield return TlsProblems.DefaultIsPlain(earlier);
        }

        // A host that is the default for its plain port is rightly that for TLS too.
        if (earlier is null && host.DefaultFor.Count == 0 && RivalsOfCopy().FirstOrDefault() is { } ousted)
        {
            yield return TlsProblems.BecomesDefault(ousted);
        }

        // Where an address has hosts of its own on the plain port too, this host never served it.
        IEnumerable<HostAddress> ofPlainHosts = hosts.Where(other => !IsForTls(other)).SelectMany(other => other.Addresses);
        HostAddress? lost = hosts.SelectMany(AddressesFor443)
            .ExceptBy(ofPlainHosts.Select(address => address.Group.Host), address => address.Group.Host)
            .FirstOrDefault(address => !address.IsWildcard);
        if (lost is not null && host.Addresses.Any(address => address.IsWildcard))
        {
            yield return TlsProblems.OtherAddress(lost);
        }
    }

    private static bool IsForTls(VirtualHost host) =>
        host.UsesTls || (host.Addresses.Count > 0 && host.Addresses.All(address => address.Port == Port));

    private static IEnumerable<HostAddress> AddressesFor443(VirtualHost host) => host.Addresses.Where(address => address.Port == Port);

    private IEnumerable<VirtualHost> On443(string address) =>
        hosts.Where(other => other != host && AddressesFor443(other).Any(theirs => theirs.Group.Host == address));

    private IEnumerable<VirtualHost> RivalsOfCopy() =>
        host.Addresses.SelectMany(address => On443(NeedsWildcardFor(address) ? "*" : address.Group.Host)).Distinct();

    // One may have example.com with the alias www, and the other the reverse. A name that is only inherited says nothing.
    private bool IsSameSite(VirtualHost other) => HasOwnName(host) && HasOwnName(other)
        ? NamesOf(other).Any(host.ServerName.Is) && NamesOf(host).Any(other.ServerName.Is)
        : !HasOwnName(host) && !HasOwnName(other) && HasSameAliases(other);

    private bool HasSameAliases(VirtualHost other) =>
        host.ServerAliases.Count + other.ServerAliases.Count == 0 || host.ServerAliases.Any(alias => other.ServerAliases.Any(alias.Is));

    private bool MayShareAddress(HostAddress theirs) => host.Addresses.Any(theirs.Overlaps);
}
