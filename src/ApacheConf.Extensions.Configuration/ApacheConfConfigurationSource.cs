using ApacheConf.Extensions.Configuration;

namespace Microsoft.Extensions.Configuration;

/// <summary>An Apache-style file as a source of settings.</summary>
public sealed class ApacheConfConfigurationSource : FileConfigurationSource
{
    /// <summary>How the file becomes settings.</summary>
    public ApacheConfOptions Options { get; } = new();

    /// <summary>Makes the provider that reads the file.</summary>
    public override IConfigurationProvider Build(IConfigurationBuilder builder)
    {
        EnsureDefaults(builder);
        return new ApacheConfConfigurationProvider(this);
    }
}
