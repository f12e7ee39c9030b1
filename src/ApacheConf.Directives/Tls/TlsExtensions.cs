using ApacheConf.Directives.Tls;

namespace ApacheConf.Directives;

/// <summary>The edit that a certificate client makes.</summary>
public static class TlsExtensions
{
    /// <summary>
    /// Has a host served over TLS with a certificate. It updates the host's twin on port 443, or else copies the host to
    /// that port without its redirect to https, and sees to a <c>Listen</c>. A second call changes nothing.
    /// </summary>
    /// <remarks>
    /// Edits that are not saved count, such as one that loads mod_ssl. The diagnostics of
    /// <see cref="ApacheConfig.Preview()"/> say what is left to do. The certificate and the key are not read.
    /// </remarks>
    /// <param name="config">The configuration.</param>
    /// <param name="host">One of its virtual hosts, with TLS or without.</param>
    /// <param name="certificateFile">The certificate and its chain, as the server names the file.</param>
    /// <param name="keyFile">The private key.</param>
    /// <param name="options">Whether to redirect to https.</param>
    /// <returns>The section of the TLS host, which can be edited further.</returns>
    /// <exception cref="ApacheConfException">
    /// mod_ssl is not loaded, a macro made the host, or the edit would change another host. Nothing is changed then.
    /// </exception>
    public static Directive EnableTls(this ApacheConfig config, VirtualHost host, string certificateFile, string keyFile, TlsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(host);
        return config.EnableTls(host.Section, certificateFile, keyFile, options);
    }

    /// <summary>The same for a <c>&lt;VirtualHost&gt;</c> section of either tree, also one that is not saved yet.</summary>
    /// <inheritdoc cref="EnableTls(ApacheConfig, VirtualHost, string, string, TlsOptions?)"/>
    public static Directive EnableTls(this ApacheConfig config, Directive host, string certificateFile, string keyFile, TlsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(config);
        ArgumentNullException.ThrowIfNull(host);
        ArgumentException.ThrowIfNullOrEmpty(certificateFile);
        ArgumentException.ThrowIfNullOrEmpty(keyFile);
        if (!config.Trees.Contains(host.View.Owner) || (host.Parent is not null && !host.Is("VirtualHost")))
        {
            throw new ArgumentException("Give a <VirtualHost> of this configuration: not of a preview, nor from before a reload.", nameof(host));
        }

        return new TlsSetup(config, host.PresentSource).Run(certificateFile, keyFile, options ?? new TlsOptions());
    }
}
