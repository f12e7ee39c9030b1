using System.Globalization;
using System.Text;

namespace ApacheConf.Text;

/// <summary>Puts a <see cref="ByteString"/> together piece by piece.</summary>
internal sealed class ByteStringBuilder
{
    private readonly StringBuilder _latin1 = new();

    /// <summary>Adds one byte.</summary>
    public ByteStringBuilder Append(char value)
    {
        _latin1.Append(value);
        return this;
    }

    public ByteStringBuilder Append(ByteString? bytes)
    {
        _latin1.Append(bytes?.Latin1);
        return this;
    }

    /// <summary>Adds a byte as two hex digits in lower case, after a mark.</summary>
    public void AppendEscape(char value, char mark = '%') =>
        _latin1.Append(CultureInfo.InvariantCulture, $"{mark}{(int)value:x2}");

    public ByteString ToByteString() => ByteString.FromLatin1(_latin1.ToString());
}
