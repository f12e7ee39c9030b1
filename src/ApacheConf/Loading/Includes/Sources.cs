using System.Text;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>Turns files and given bytes into text, in the encoding and by the line rules of one load.</summary>
internal sealed class Sources(LoadOptions options, Disk disk)
{
    private readonly LineGrammar _grammar = options.IsBefore24 ? LineGrammar.Before24 : LineGrammar.Current;

    public SourceText Of(ReadOnlyMemory<byte> bytes, DiskEntry? file = null)
    {
        Encoding? codePage = file is null && options.TextIsUtf8 ? null : options.Encoding;
        return new SourceText(bytes, codePage, _grammar, file?.HostPath);
    }

    /// <summary>A file's content, read once however often it is asked for. Null where it is over the limit.</summary>
    public SourceText? ContentOf(DiskEntry file)
    {
        if (file.Content is null && disk.Read(file, options.Limits.MaxFileBytes) is { } bytes)
        {
            file.Content = Of(bytes, file);
        }

        return file.Content;
    }
}
