using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// What one name in a folder stands for: a file's content, or a link that is not followed. Null stands for a name that
/// is free. An undo file stores these members.
/// </summary>
internal sealed record EntryState(byte[]? Content = null, string? Link = null, FileRights? Rights = null)
{
    /// <exception cref="IOException">It is a folder, a device or a pipe.</exception>
    public static EntryState? At(IFileSystem files, string hostPath)
    {
        IFileInfo info = files.FileInfo.New(hostPath);
        if ((int)info.Attributes == -1)
        {
            return null;
        }

        if (info.Attributes.HasFlag(FileAttributes.ReparsePoint) && info.LinkTarget is { } target)
        {
            return new EntryState(Link: target, Rights: FileRights.OfLink(hostPath));
        }

        if (info.Attributes.HasFlag(FileAttributes.Directory) || UnixFile.Stat(hostPath) is { IsRegular: false })
        {
            throw SaveObstacles.NotRegular();
        }

        using Stream stream = files.OpenUnlocked(hostPath, FileAccess.Read);
        ReadOnlyMemory<byte> content = Disk.ReadToEnd(stream, info.Length, long.MaxValue) ?? throw new IOException("it is too large");
        return new EntryState(content.ToArray(), Rights: FileRights.OfFile(files, hostPath));
    }

    public static EntryState? Before(FileChange change) => change.IsNew ? null : Of(change.OldLink, change.OldBytes);

    public static EntryState? After(FileChange change) => change.IsRemoved ? null : Of(change.NewLink, change.NewBytes);

    /// <summary>Whether both have the same content or target, whatever their rights are.</summary>
    public static bool AreAlike(EntryState? one, EntryState? other) => one is null || other is null
        ? one == other
        : one.Link?.Replace('\\', '/') == other.Link?.Replace('\\', '/') && one.Content.AsSpan().SequenceEqual(other.Content);

    /// <summary>The change that makes <paramref name="after"/> of <paramref name="before"/>.</summary>
    public static FileChange Change(string path, string hostPath, EntryState? before, EntryState? after) => new(path, hostPath)
    {
        IsNew = before is null,
        IsRemoved = after is null,
        OldLink = before?.Link,
        NewLink = after?.Link,
        OldBytes = before?.Content,
        NewBytes = after?.Content,
        Rights = after?.Rights,
    };

    private static EntryState Of(string? link, ReadOnlyMemory<byte> bytes) => new(link is null ? bytes.ToArray() : null, link);
}
