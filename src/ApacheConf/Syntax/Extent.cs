namespace ApacheConf.Syntax;

/// <summary>A half-open range of byte offsets.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public int Length => End - Start;

    public bool IsEmpty => End == Start;

    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text[Start..End];

    public Extent Shift(int by) => new(Start + by, End + by);
}
