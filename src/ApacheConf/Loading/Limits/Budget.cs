using System.Runtime.CompilerServices;

namespace ApacheConf.Loading;

/// <summary>Counts a load's work against its <see cref="LoadLimits"/>, and is where it notices cancellation.</summary>
internal sealed class Budget(LoadLimits limits, CancellationToken cancellation)
{
    // Work that makes little text is counted as this many bytes, so that the limit on text also bounds time and memory.
    public const int SmallStep = 16;
    public const int Lookup = 128;
    public const int Action = 256;

    private long _bytes;
    private int _files;
    private int _macroUses;
    private int _directives;
    private int _sectionDepth;

    public void AddBytes(long count)
    {
        _bytes += count;
        Check(_bytes, limits.MaxTotalBytes, "bytes of text in all", nameof(limits.MaxTotalBytes));
        cancellation.ThrowIfCancellationRequested();
    }

    public void AddFile() => Check(++_files, limits.MaxFiles, "files and folders", nameof(limits.MaxFiles));

    public void AddMacroUse() => Check(++_macroUses, limits.MaxMacroUses, "macro uses", nameof(limits.MaxMacroUses));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddDirective() =>
        Check(++_directives, limits.MaxDirectives, "directives", nameof(limits.MaxDirectives));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckLine(int length)
    {
        Check(length, limits.MaxLineBytes, "bytes in one line", nameof(limits.MaxLineBytes));
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The open sections of all open files count together.</summary>
    public void EnterSection() =>
        Check(++_sectionDepth, limits.MaxSectionDepth, "nested sections", nameof(limits.MaxSectionDepth));

    public void LeaveSection() => _sectionDepth--;

    /// <summary>Includes are read by recursion, so a raised limit ends where the stack does.</summary>
    public void CheckIncludeDepth(int depth)
    {
        int limit = RuntimeHelpers.TryEnsureSufficientExecutionStack() ? limits.MaxIncludeDepth : depth - 1;
        Check(depth, limit, "nested includes", nameof(limits.MaxIncludeDepth));
    }

    public Problem FileTooLarge(string path)
    {
        string what = $"bytes in one file, in {Problem.Brief(path, 400)}";
        return Problems.Limit(what, limits.MaxFileBytes, nameof(limits.MaxFileBytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Check(long count, long limit, string what, string option)
    {
        if (count > limit)
        {
            Stop(limit, what, option);
        }
    }

    private static void Stop(long limit, string what, string option) =>
        throw new LoadStoppedException(Problems.Limit(what, limit, option));
}
