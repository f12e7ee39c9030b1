using System.Net;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.RemoteIp;

/// <summary>A proxy that may say who its client is.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Word">An address, a network, a name, or the path of a list of those.</param>
/// <param name="IsInternal">Whether it may also name a private address.</param>
/// <param name="IsList">Whether <paramref name="Word"/> is a path.</param>
internal sealed record TrustedProxy(Directive Source, ByteString Word, bool IsInternal, bool IsList)
{
    public Subnet? Subnet { get; } = IsList ? null : Subnet.Parse((Word.Is("localhost") ? "127.0.0.1" : Word).ToString());
}

internal sealed class RemoteIpSettings
{
    public Setting<string>? Header { get; set; }

    public string? ProxiesHeader { get; set; }

    /// <summary>With none, every client is believed.</summary>
    public List<TrustedProxy> Proxies { get; init; } = [];
}

/// <summary>mod_remoteip: takes the client's address from a header, from right to left, while each hop is trusted.</summary>
internal sealed class RemoteIpModule : Module<RemoteIpSettings>, IGivesClues
{
    private static readonly Subnet[] Private =
        [.. ((string[])["10", "127", "169.254", "172.16.0.0/12", "192.168", "::/3", "4000::/2", "8000::/1"]).Select(text => Subnet.Parse(text)!)];

    private RemoteIpModule()
        : base("remoteip")
    {
        Stores("RemoteIPHeader", (settings, line) => settings.Header = new(line[0], line.Directive));
        Stores("RemoteIPProxiesHeader", (settings, line) => settings.ProxiesHeader = line[0]);
        Reads(
            "RemoteIPInternalProxy RemoteIPTrustedProxy RemoteIPInternalProxyList RemoteIPTrustedProxyList",
            ParseProxies,
            (settings, proxies) => settings.Proxies.AddRange(proxies));
        ChecksEach(
            "RemoteIPProxyProtocolExceptions",
            ValueRules.Unless(text => Subnet.Parse(text) is not null, "an address or a network such as 192.0.2.0/24"));
        On(Phase.Read, Hook.ReallyFirst, ProxyProtocol.Expect);
        On(Phase.Read, Hook.First, FindClient);
    }

    public static RemoteIpModule Instance { get; } = new();

    /// <summary>The header with which a proxy names its client: by default, some stranger.</summary>
    public static IEnumerable<Tweak> Forwarding(string header, IPAddress? client = null) =>
        VariableClues.Header(header, client?.ToString() ?? "198.51.100.7");

    // The header counts only from a trusted proxy, so a request needs both.
    public Clue ClueOf(Directive line, HostContent host)
    {
        IEnumerable<Subnet?> proxies = In(ModuleTable.SettingsOf(TypedValues.SectionAround(line))).Proxies
            .Where(proxy => proxy.Source == line)
            .SelectMany(proxy => proxy.IsList ? host.Read(line, WordsOfList) ?? [] : [proxy.Word])
            .Select(word => new TrustedProxy(line, word, IsInternal: false, IsList: false).Subnet);
        if (!line.Is("RemoteIPHeader") || line.Arguments is not [var header])
        {
            return VariableClues.OfClients(proxies);
        }

        IEnumerable<Directive> lists = Readers.Where(reader => reader.Key != "RemoteIPHeader").SelectMany(reader => host.LinesNamed(reader.Key));
        return Clue.Of(Forwarding(header)).And(Clue.Of(lists.SelectMany(list => ClueOf(list, host).Meets)));
    }

    protected override RemoteIpSettings Merge(RemoteIpSettings outer, RemoteIpSettings inner) => new()
    {
        Header = inner.Header ?? outer.Header,
        ProxiesHeader = inner.ProxiesHeader ?? outer.ProxiesHeader,
        Proxies = Lists.Join(inner.Proxies, outer.Proxies),
    };

    private static TrustedProxy[] ParseProxies(Line line)
    {
        bool isInternal = line.Definition.Name.Begins("RemoteIPInternal");
        if (line.Definition.Name.EndsWith("List", StringComparison.Ordinal))
        {
            return [new TrustedProxy(line.Directive, line.FileSetting(0).Value, isInternal, IsList: true)];
        }

        TrustedProxy[] proxies = [.. line.Arguments.Select(word => new TrustedProxy(line.Directive, word, isInternal, IsList: false))];
        int wrong = Array.FindIndex(proxies, proxy => proxy.Subnet is null && (proxy.Word.Contains('/') || Subnet.LooksLikeAddress(proxy.Word.ToString())));
        if (wrong >= 0)
        {
            line.Refuse("it takes names, addresses and networks such as 192.0.2.0/24, with a prefix of at least one bit", wrong);
        }

        return proxies;
    }

    private static int FindClient(Request request, RemoteIpSettings settings)
    {
        if (settings.Header is not { } header || request.RequestHeaders[header.Value] is not { } value)
        {
            return Status.Declined;
        }

        List<ByteString> hops = [.. value.Split(',')];
        int count = hops.Count;
        List<string> passed = [];
        bool isInternal = settings.Proxies.Count > 0;
        while (hops.Count > 0)
        {
            TrustedProxy? proxy = settings.Proxies.Find(candidate => IsClient(request, candidate));
            isInternal &= proxy?.IsInternal == true;
            IPAddress? next = proxy is null && settings.Proxies.Count > 0 ? null : AddressOf(request, header.Source, hops[^1].Trim(' '));
            if (next is null || (!isInternal && Array.Exists(Private, subnet => subnet.Contains(next))))
            {
                break;
            }

            passed.AddRange(isInternal ? [] : [request.Client.ToString()]);
            request.Client = next;
            hops.RemoveAt(hops.Count - 1);
        }

        if (hops.Count < count)
        {
            request.Applied(header.Source, "the client is {0}", request.Client.ToString());
            RewriteHeaders(request, settings, hops, passed);
        }

        return Status.Declined;
    }

    private static void RewriteHeaders(Request request, RemoteIpSettings settings, List<ByteString> hops, List<string> passed)
    {
        if (hops.Count == 0)
        {
            request.RequestHeaders.Remove(settings.Header!.Value);
        }
        else
        {
            request.RequestHeaders.Set(settings.Header!.Value, ByteString.Join(",", hops));
        }

        if (passed.Count > 0 && settings.ProxiesHeader is { } name)
        {
            request.RequestHeaders.Set(name, string.Join(", ", passed));
        }
    }

    private static bool IsClient(Request request, TrustedProxy proxy)
    {
        if (proxy.IsList)
        {
            ByteString[] words = request.ReadFile(proxy.Source, proxy.Word, WordsOfList, "does not list the client") ?? [];
            return Array.Exists(words, word => IsClient(request, new TrustedProxy(proxy.Source, word, proxy.IsInternal, IsList: false)));
        }

        if (proxy.Subnet is null)
        {
            request.Doubt(
                proxy.Source,
                UndecidedCodes.Dns,
                "httpd asks DNS for this proxy's address. Naming the address would settle it.",
                "the client is not that proxy");
        }

        return proxy.Subnet?.Contains(request.Client) == true;
    }

    private static ByteString[] WordsOfList(ByteString text) =>
        [.. text.Split('\n').SelectMany(line => Words.Split(line.Cut('#').Before.Trim()))];

    private static IPAddress? AddressOf(Request request, Directive source, ByteString hop)
    {
        bool looksLikeName = hop.Any(char.IsAsciiLetter) && hop.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-');
        if (looksLikeName && !hop.Is("unknown"))
        {
            request.Doubt(source, UndecidedCodes.Dns, "The header has a name in place of an address, and httpd asks DNS for it.");
        }

        bool isAddress = IPAddress.TryParse(hop.ToString(), out IPAddress? address) && !hop.StartsWith('[');
        return isAddress && address!.IsIPv4MappedToIPv6 ? address.MapToIPv4() : isAddress ? address : null;
    }
}
