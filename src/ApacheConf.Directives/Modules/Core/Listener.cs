namespace ApacheConf.Directives;

/// <summary>An address on which the server accepts connections.</summary>
public sealed class Listener
{
    private Listener(HostAddress address, string? protocol, Directive source) =>
        (Address, Protocol, Source) = (address, protocol?.ToLowerInvariant() ?? (address.Port == 443 ? "https" : "http"), source);

    /// <summary>The address and port.</summary>
    public HostAddress Address { get; }

    /// <summary>The protocol that is named, else <c>https</c> for port 443 and <c>http</c> for any other.</summary>
    public string Protocol { get; }

    /// <summary>The <c>Listen</c> or <c>Port</c>.</summary>
    public Directive Source { get; }

    /// <summary>Returns the address and protocol.</summary>
    public override string ToString() => $"{Address} {Protocol}";

    internal static IReadOnlyList<Listener> ReadAll(Directive root)
    {
        ScopeLayer main = ScopeLayer.Of(root);
        string bound = main.Last("BindAddress")?.Arguments is [var address] ? address + ":" : "";
        IEnumerable<(Directive Source, string Prefix)> lines = main.Last("Listen") is null && main.Last("Port") is { } port ? [(port, bound)] : main.All("Listen").Select(listen => (listen, ""));
        return
        [
            .. lines.Select(line => line.Source.Arguments is [var word, ..] && HostAddress.OfListen(line.Prefix + word) is { } parsed
                ? new Listener(parsed, line.Source.Arguments.ElementAtOrDefault(1), line.Source)
                : null).OfType<Listener>(),
        ];
    }
}
