namespace ApacheConf.Editing;

/// <summary>Why a file cannot be saved. Each message goes on from "FILE cannot be written:".</summary>
internal static class SaveObstacles
{
    // On Unix an IOException's HResult is errno, and these two are the same on every system.
    private const int Busy = 16;
    private const int ReadOnlyFileSystem = 30;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    public static bool IsReadOnlyMount(Exception exception) => exception.HResult == ReadOnlyFileSystem;

    public static IOException NotRegular() => new("it is not a regular file");

    public static IOException ReadOnlyMount(Exception cause) => new("it is mounted read-only", cause);

    public static IOException MarkedReadOnly(Exception cause) => new("it is marked read-only", cause);

    public static IOException ChangedMeanwhile() =>
        new("it changed during the save, so it may be one of the other edited files under a second name");

    public static IOException UndoFileInConfiguration() =>
        new("httpd would read it as a part of the configuration. Put the undo file elsewhere");

    public static IOException OtherSave(TimeSpan waited) =>
        new($"another save has not ended within {(int)waited.TotalSeconds} seconds");

    public static IOException MountPoint(Exception? cause = null) =>
        NeedsInPlace("it is itself a mount point (as with docker -v), which no new file can replace", cause);

    public static IOException OtherOwner(string owner, Exception? cause = null) =>
        NeedsInPlace($"it belongs to {owner}, and a new file in its place cannot be given to that owner", cause);

    public static IOException OtherGroup(uint group) =>
        NeedsInPlace($"it belongs to group {group}, and a new file in its place cannot be given to that group", null);

    /// <summary>For a failure to make a file in <paramref name="folder"/>; null where the cause says it best.</summary>
    public static IOException? OfFolder(string folder, Exception cause, bool fileExists)
    {
        string? state = cause switch
        {
            UnauthorizedAccessException => "may not be written (permission denied)",
            DirectoryNotFoundException => "does not exist",
            _ when IsReadOnlyMount(cause) => "is mounted read-only",
            _ => null,
        };
        if (state is null)
        {
            return null;
        }

        string reason = $"its folder {Problem.Brief(folder, 150)} {state}";
        return fileExists
            ? NeedsInPlace($"{reason}, so no new file can take its place", cause)
            : new IOException(reason, cause);
    }

    /// <summary>For a failure to rename over a file that may be written; null where the cause says it best.</summary>
    public static IOException? OfRename(string folder, Exception cause) => cause switch
    {
        IOException { HResult: Busy } => MountPoint(cause),
        IOException { HResult: WindowsSharingViolation } =>
            NeedsInPlace("another program has it open, so no new file can take its place", cause),
        UnauthorizedAccessException when OperatingSystem.IsWindows() =>
            NeedsInPlace("Windows does not let a new file take its place (permission denied)", cause),
        UnauthorizedAccessException => OfFolder(folder, cause, fileExists: true),
        _ => null,
    };

    private static IOException NeedsInPlace(string reason, Exception? cause) => new(
        $"{reason}. An in-place save (SaveOptions.InPlace) writes over the file instead, "
        + "but a crash or a reader at that moment can find it half written",
        cause);
}
