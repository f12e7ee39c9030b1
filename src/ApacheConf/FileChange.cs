using ApacheConf.Text;

namespace ApacheConf;

/// <summary>What a save would do to one file.</summary>
public sealed class FileChange
{
    private readonly SavedForm _form;

    internal FileChange(string path, SourceText source, ReadOnlyMemory<byte> oldBytes, ReadOnlyMemory<byte> newBytes)
    {
        (File, TargetPath, _form) = (path, source.HostPath, source.Form);
        (OldBytes, NewBytes) = (oldBytes, newBytes);
    }

    /// <summary>The file's path, as in <see cref="SourceLocation.File"/>.</summary>
    public string File { get; }

    /// <summary>
    /// The file on this machine that is written, with links and <see cref="LoadOptions.SysRoot"/> resolved. Null for
    /// text from <c>Parse</c>.
    /// </summary>
    public string? TargetPath { get; }

    /// <summary>The text before, with its own line ends and without a byte-order mark.</summary>
    public string OldText => _form.Decode(OldBytes);

    /// <summary>The text after.</summary>
    public string NewText => _form.Decode(NewBytes);

    /// <summary>The file's exact content before.</summary>
    public ReadOnlyMemory<byte> OldBytes { get; }

    /// <summary>The file's exact content after.</summary>
    public ReadOnlyMemory<byte> NewBytes { get; }

    /// <summary>Whether the save creates the file.</summary>
    internal bool IsNew { get; init; }
}
