using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration;

/// <summary>A stream as a source of settings.</summary>
internal sealed class StreamSource(ApacheConfOptions options) : StreamConfigurationSource
{
    public override IConfigurationProvider Build(IConfigurationBuilder builder) => new Provider(this, options);

    private sealed class Provider(StreamSource source, ApacheConfOptions options) : StreamConfigurationProvider(source)
    {
        public override void Load(Stream stream)
        {
            try
            {
                Data = new SettingsReader(options, Directory.GetCurrentDirectory()).Read(loadOptions => ApacheConfig.Parse(stream, loadOptions));
            }
            catch (ApacheConfException exception)
            {
                throw new FormatException(exception.Message, exception);
            }
        }
    }
}
