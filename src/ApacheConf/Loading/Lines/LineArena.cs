using System.Runtime.InteropServices;

namespace ApacheConf.Loading;

/// <summary>
/// Holds the lines that macros and variables make. Short ones share arrays, so that millions of lines are not millions
/// of objects.
/// </summary>
internal sealed class LineArena(Budget budget)
{
    private const int LargestBlock = 1 << 16;
    private const int LongLine = LargestBlock / 16;

    private readonly List<byte> _draft = [];
    private Memory<byte> _free;
    private int _blockSize = 128;

    /// <summary>An empty list in which to put a line together. It is the same list each time.</summary>
    public List<byte> StartLine()
    {
        _draft.Clear();
        return _draft;
    }

    /// <summary>A lasting copy of the line that was started last.</summary>
    public ReadOnlyMemory<byte> KeepLine()
    {
        int length = _draft.Count;
        budget.AddBytes(length);
        if (length > LongLine)
        {
            return _draft.ToArray();
        }

        if (length > _free.Length)
        {
            _blockSize = Math.Min(2 * _blockSize, LargestBlock);
            _free = new byte[Math.Max(_blockSize, length)];
        }

        Memory<byte> copy = _free[..length];
        CollectionsMarshal.AsSpan(_draft).CopyTo(copy.Span);
        _free = _free[length..];
        return copy;
    }
}
