namespace ApacheConf.Directives;

/// <summary>What <see cref="TlsExtensions.EnableTls(ApacheConfig, VirtualHost, string, string, TlsOptions?)"/> does besides TLS itself.</summary>
public sealed record TlsOptions
{
    /// <summary>
    /// Whether the plain host gets a permanent redirect to https, for every path but those below
    /// <c>/.well-known/acme-challenge/</c>. A host that redirects to https already is left as it is.
    /// </summary>
    public bool RedirectToHttps { get; init; }
}
