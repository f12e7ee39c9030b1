namespace ApacheConf.Directives.Requests;

/// <summary>What the handshake of a connection has settled.</summary>
/// <param name="Name">The name that the client sent by SNI; null where the URL has an address.</param>
/// <param name="Server">The host with that name, or else the first of the address.</param>
/// <param name="HasOtherHosts">Whether the address has more than one host.</param>
internal sealed record TlsConnection(string? Name, ServerRecord Server, bool HasOtherHosts);
