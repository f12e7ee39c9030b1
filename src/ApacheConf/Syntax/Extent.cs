using System.Runtime.CompilerServices;

namespace ApacheConf.Syntax;

/// <summary>A half-open range of byte offsets.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public int Length => End - Start;

    public bool IsEmpty => End == Start;

    /// <summary>
    /// The same as the constructor, but written to memory in one piece. A processor that reads eight bytes just after
    /// writing them in halves has to wait, and the grammar does that after each of its leaves.
    /// </summary>
    public static Extent InOnePiece(int start, int end) => BitConverter.IsLittleEndian
        ? Unsafe.BitCast<long, Extent>(((long)end << 32) | (uint)start)
        : new Extent(start, end);

    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text[Start..End];

    public Extent Shift(int by) => new(Start + by, End + by);
}
