using ApacheConf.Text;

namespace ApacheConf;

/// <summary>One reading of one file.</summary>
public sealed class Inclusion
{
    private readonly SourceText _source;

    internal Inclusion(string file, SourceText source, Directive? origin, Inclusion? parent)
    {
        _source = source;
        File = file;
        Origin = origin;
        Parent = parent;
    }

    /// <summary>The file's path, as in <see cref="SourceLocation.File"/>.</summary>
    public string File { get; }

    /// <summary>
    /// The file on this machine, with links and <see cref="LoadOptions.SysRoot"/> resolved. Null for text from <c>Parse</c>.
    /// </summary>
    public string? TargetPath => _source.HostPath;

    /// <summary>
    /// The <c>Include</c> in <see cref="ApacheConfig.Root"/> that asked for it; null for a file that the program named.
    /// </summary>
    public Directive? Origin { get; }

    /// <summary>The reading during which <see cref="Origin"/> was met.</summary>
    public Inclusion? Parent { get; }

    /// <summary>The file's exact content, as it was read.</summary>
    public ReadOnlyMemory<byte> Bytes => _source.Stored;

    /// <summary>The same as text, with its own line ends and without a byte-order mark.</summary>
    public string Text => _source.Form.Decode(_source.Stored);
}
