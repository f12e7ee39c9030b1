namespace ApacheConf.Directives.Comparing.RequestLists;

/// <summary>A stream whose first bytes can be looked at before it is read, even from a pipe.</summary>
/// <remarks>It leaves its source open.</remarks>
internal sealed class PeekedStream : Stream
{
    private const int HeadLength = 1 << 16;

    private readonly Stream _source;
    private int _position;

    public PeekedStream(Stream source)
    {
        _source = source;
        byte[] head = new byte[HeadLength];
        Head = head[..source.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)];
    }

    public byte[] Head { get; }

    /// <summary>Whether more may follow the head.</summary>
    public bool IsLong => Head.Length == HeadLength;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(count, Head.Length - _position);
        Array.Copy(Head, _position, buffer, offset, taken);
        _position += taken;
        return taken > 0 ? taken : _source.Read(buffer, offset, count);
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
