using ApacheConf.Text;

namespace ApacheConf;

/// <summary>What a save would do to one file or symbolic link.</summary>
public sealed class FileChange
{
    // Null where the file was not read as a configuration.
    private readonly SavedForm? _form;

    internal FileChange(string path, SourceText source, ReadOnlyMemory<byte> oldBytes, ReadOnlyMemory<byte> newBytes)
    {
        (File, TargetPath, _form) = (path, source.HostPath, source.Form);
        (OldBytes, NewBytes) = (oldBytes, newBytes);
    }

    internal FileChange(string path, string targetPath) => (File, TargetPath) = (path, targetPath);

    /// <summary>The file's path, as in <see cref="SourceLocation.File"/>.</summary>
    public string File { get; }

    /// <summary>
    /// The file on this machine that is written, with links and <see cref="LoadOptions.SysRoot"/> resolved. For a
    /// change to a link, the link itself. Null for text from <c>Parse</c>.
    /// </summary>
    public string? TargetPath { get; }

    /// <summary>Whether the save creates the file or link.</summary>
    public bool IsNew { get; internal init; }

    /// <summary>Whether the save deletes the file or link.</summary>
    public bool IsRemoved { get; internal init; }

    /// <summary>For a symbolic link, where it will lead or, if it is removed, where it led. Else null.</summary>
    public string? LinkTarget => NewLink ?? OldLink;

    /// <summary>The text before, with its own line ends and without a byte-order mark. A link has none.</summary>
    public string OldText => Decode(OldBytes);

    /// <summary>The text after.</summary>
    public string NewText => Decode(NewBytes);

    /// <summary>The file's exact content before.</summary>
    public ReadOnlyMemory<byte> OldBytes { get; internal init; }

    /// <summary>The file's exact content after.</summary>
    public ReadOnlyMemory<byte> NewBytes { get; internal init; }

    internal string? OldLink { get; init; }

    internal string? NewLink { get; init; }

    /// <summary>Whether it is about a name in a folder, and not about the file to which that name leads.</summary>
    internal bool IsToName => IsRemoved || LinkTarget is not null;

    /// <summary>For a file that an undo brings back: the permissions that it had.</summary>
    internal Files.FileRights? Rights { get; init; }

    private string Decode(ReadOnlyMemory<byte> bytes) => (_form ?? SavedForm.Read(bytes, null).Form).Decode(bytes);
}
