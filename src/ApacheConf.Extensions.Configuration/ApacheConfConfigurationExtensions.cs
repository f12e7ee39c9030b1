using ApacheConf.Extensions.Configuration;
using Microsoft.Extensions.FileProviders;

namespace Microsoft.Extensions.Configuration;

/// <summary>Adds Apache-style files to an <see cref="IConfigurationBuilder"/>, as <c>AddJsonFile</c> adds JSON.</summary>
public static class ApacheConfConfigurationExtensions
{
    /// <summary>Adds a file and all that it includes.</summary>
    /// <param name="builder">The builder.</param>
    /// <param name="path">The file, absolute or relative to the builder's base path.</param>
    /// <param name="optional">Whether the file may be missing. Files that it includes may not.</param>
    /// <param name="reloadOnChange">Whether to read again when the file, an included file or the matches of a pattern change.</param>
    /// <param name="configure">Sets the options.</param>
    public static IConfigurationBuilder AddApacheConfFile(
        this IConfigurationBuilder builder, string path, bool optional = false, bool reloadOnChange = false, Action<ApacheConfOptions>? configure = null) =>
        builder.AddApacheConfFile(null, path, optional, reloadOnChange, configure);

    /// <summary>Adds a file that must exist, with options.</summary>
    public static IConfigurationBuilder AddApacheConfFile(this IConfigurationBuilder builder, string path, Action<ApacheConfOptions> configure) =>
        builder.AddApacheConfFile(null, path, false, false, configure);

    /// <summary>Adds a file from a file provider. Includes need one whose files are on disk.</summary>
    public static IConfigurationBuilder AddApacheConfFile(
        this IConfigurationBuilder builder, IFileProvider? provider, string path, bool optional, bool reloadOnChange, Action<ApacheConfOptions>? configure = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return builder.AddApacheConfFile(source =>
        {
            (source.FileProvider, source.Path, source.Optional, source.ReloadOnChange) = (provider, path, optional, reloadOnChange);
            configure?.Invoke(source.Options);
            source.ResolveFileProvider();
        });
    }

    /// <summary>Adds a file whose source <paramref name="configureSource"/> sets up.</summary>
    public static IConfigurationBuilder AddApacheConfFile(this IConfigurationBuilder builder, Action<ApacheConfConfigurationSource>? configureSource) => builder.Add(configureSource);

    /// <summary>Adds a stream. Its includes are relative to the current folder.</summary>
    public static IConfigurationBuilder AddApacheConfStream(this IConfigurationBuilder builder, Stream stream, Action<ApacheConfOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(stream);
        ApacheConfOptions options = new();
        configure?.Invoke(options);
        return builder.Add(new StreamSource(options) { Stream = stream });
    }
}
