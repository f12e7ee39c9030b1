using ApacheConf.Directives.Upgrading;

namespace ApacheConf.Directives;

/// <summary>What <see cref="UpgradeExtensions.Upgrade"/> takes into account.</summary>
public sealed record UpgradeOptions
{
    /// <summary>What the comparison of answers takes for granted about the site's files.</summary>
    public SimulatorOptions Site { get; init; } = new();
}

/// <summary>Rewrites a configuration of httpd 2.2 for 2.4.</summary>
public static class UpgradeExtensions
{
    /// <summary>
    /// Turns <c>Order</c>, <c>Allow</c>, <c>Deny</c> and <c>Satisfy</c> into <c>Require</c>, and replaces what else 2.4 has
    /// renamed or removed, in a server with its .htaccess files, one site's file, or a lone .htaccess file. A rewrite that
    /// changes the answer to a request is not made. <see cref="ApacheConfig.Save()"/> then writes the files.
    /// </summary>
    /// <remarks>
    /// The answers that stay are those of 2.4 with mod_access_compat. They are those of 2.2 where
    /// <see cref="LoadOptions.ServerVersion"/> says so, or the files load modules that only 2.2 has.
    /// </remarks>
    /// <param name="config">The configuration. Edits that are not saved count.</param>
    /// <param name="options">The options.</param>
    /// <param name="cancellationToken">Stops the work. Some of the edits may then be made already.</param>
    /// <exception cref="ApacheConfException">A file cannot be read whole. Nothing is edited.</exception>
    public static UpgradeResult Upgrade(this ApacheConfig config, UpgradeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(config);
        return new UpgradeRun(config, (options ?? new UpgradeOptions()).Site, cancellationToken).Run();
    }
}
