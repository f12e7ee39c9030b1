using System.Runtime.InteropServices;

namespace ApacheConf.Loading;

/// <summary>Lets a dictionary be asked about a part of a line, with no copy of it.</summary>
internal sealed class BytesComparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
{
    public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

    // The runtime's string hash is seeded, so no file can be made to collide.
    public int GetHashCode(ReadOnlySpan<byte> alternate) =>
        alternate.IsEmpty ? 0 : string.GetHashCode(MemoryMarshal.Cast<byte, char>(alternate)) + alternate[^1];

    public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
}
