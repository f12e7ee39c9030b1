using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration;

/// <summary>A stream as a source of settings. Its bytes are kept, since each build and each reload asks again.</summary>
internal sealed class StreamSource(ApacheConfOptions options) : StreamConfigurationSource
{
    private readonly Lock _reading = new();
    private Content? _content;

    public override IConfigurationProvider Build(IConfigurationBuilder builder) => new Provider(this);

    private Settings Read(Stream stream)
    {
        Content content = ContentOf(stream);
        try
        {
            using MemoryStream copy = new(content.Bytes, writable: false);
            return new SettingsReader(options, content.Folder).Read(loadOptions => ApacheConfig.Parse(copy, loadOptions));
        }
        catch (ApacheConfException exception)
        {
            throw new FormatException(exception.Message, exception);
        }
    }

    private Content ContentOf(Stream stream)
    {
        lock (_reading)
        {
            if (_content?.Stream != stream)
            {
                _content = new Content(stream, ReadUpToLimit(stream), Directory.GetCurrentDirectory());
            }

            return _content;
        }
    }

    // Stops a little past the limit, which the parser then reports.
    private byte[] ReadUpToLimit(Stream stream)
    {
        using MemoryStream bytes = new();
        byte[] buffer = new byte[1 << 14];
        int count;
        do
        {
            count = stream.Read(buffer);
            bytes.Write(buffer, 0, count);
        }
        while (count > 0 && bytes.Length <= options.Limits.MaxFileBytes);

        return bytes.ToArray();
    }

    private sealed record Content(Stream Stream, byte[] Bytes, string Folder);

    private sealed class Provider(StreamSource source) : StreamConfigurationProvider(source)
    {
        private Settings _settings = new();

        // The base class refuses a second load.
        public override void Load() => Load(source.Stream ?? throw new InvalidOperationException("The source has no stream."));

        public override void Load(Stream stream) => _settings = source.Read(stream);

        public override bool TryGet(string key, out string? value) => _settings.Values.TryGetValue(key, out value);

        public override void Set(string key, string? value) => _settings.Set(key, value);

        public override IEnumerable<string> GetChildKeys(IEnumerable<string> earlierKeys, string? parentPath) =>
            _settings.ChildKeys(earlierKeys, parentPath);
    }
}
