using System.Diagnostics;
using ApacheConf.Files;
using Microsoft.Win32.SafeHandles;

namespace ApacheConf.Editing;

/// <summary>
/// Keeps other saves, in any process, from coming between a save's check for changes and its last write.
/// The locks are the system's own and no files, so a crash leaves none behind. Use it on one thread.
/// </summary>
/// <param name="timeout">How long to wait for another save.</param>
internal sealed class SaveLock(TimeSpan timeout) : IDisposable
{
    // Windows cannot lock a folder, and one folder may have many paths there. So one name serves the whole machine.
    private const string WindowsName = @"Global\ApacheConf.Save";
    private const int MaxPauseMilliseconds = 20;

    // Stands in where the system's lock is not to be had, as for a file system in memory.
    private static readonly Lock WithinProcess = new();

    private readonly List<IDisposable> _held = [];
    private bool _isWithinProcess;

    public static TimeSpan DefaultTimeout { get; } = TimeSpan.FromSeconds(60);

    /// <summary>Locks the folders of a save's files. A file would not do, since a rename replaces it.</summary>
    /// <exception cref="IOException">Another save did not end in time.</exception>
    public void TakeFolders(IEnumerable<string> folders)
    {
        if (OperatingSystem.IsWindows())
        {
            WaitFor(TryWindowsName);
            return;
        }

        // A folder may have two paths. All saves go in one order, so that no two wait for each other.
        IEnumerable<string> ordered = folders.Distinct()
            .Select(folder => (Path: folder, Identity: UnixFile.Stat(folder)?.Identity))
            .DistinctBy(folder => folder.Identity)
            .OrderBy(folder => folder.Identity)
            .Select(folder => folder.Path);
        bool hasAll = true;
        foreach (string folder in ordered)
        {
            hasAll &= Take(folder, TryFolderLock);
        }

        if (!hasAll)
        {
            WithinProcess.Enter();
            _isWithinProcess = true;
        }
    }

    /// <summary>Locks a file that is written in place. A hard link or a mount may show it in another folder.</summary>
    /// <exception cref="IOException">Another save did not end in time.</exception>
    public void TakeFile(string file) => Take(file, UnixLock.TryOwnLock);

    public void Dispose()
    {
        _held.ForEach(held => held.Dispose());
        _held.Clear();
        if (_isWithinProcess)
        {
            _isWithinProcess = false;
            WithinProcess.Exit();
        }
    }

    private static LockAttempt TryFolderLock(SafeFileHandle folder)
    {
        LockAttempt attempt = UnixLock.TryOwnLock(folder);
        return attempt == LockAttempt.Unsupported ? UnixLock.TryFlock(folder) : attempt;
    }

    private bool Take(string path, Func<SafeFileHandle, LockAttempt> tryLock)
    {
        if (UnixFile.TryOpen(path, FileAccess.Read) is not { } handle)
        {
            return false;
        }

        _held.Add(handle);
        return WaitFor(() => tryLock(handle));
    }

    // To have made the object is to hold the lock. That also works between users, who may not open each other's.
    private LockAttempt TryWindowsName()
    {
        try
        {
            Mutex name = new(initiallyOwned: false, WindowsName, out bool isNew);
            if (isNew)
            {
                _held.Add(name);
                return LockAttempt.Taken;
            }

            name.Dispose();
            return LockAttempt.Busy;
        }
        catch (UnauthorizedAccessException)
        {
            return LockAttempt.Busy;
        }
    }

    private bool WaitFor(Func<LockAttempt> tryLock)
    {
        long started = Stopwatch.GetTimestamp();
        LockAttempt attempt;
        while ((attempt = tryLock()) == LockAttempt.Busy)
        {
            if (Stopwatch.GetElapsedTime(started) > timeout)
            {
                throw SaveObstacles.OtherSave(timeout);
            }

            // Contenders that pause alike would keep meeting.
            Thread.Sleep(Random.Shared.Next(1, MaxPauseMilliseconds));
        }

        return attempt == LockAttempt.Taken;
    }
}
