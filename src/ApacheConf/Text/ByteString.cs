using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace ApacheConf.Text;

/// <summary>
/// Text as httpd has it: bytes, in no particular encoding. The path of <c>/caf%C3%A9</c> has six of them, and a
/// pattern's <c>.</c> matches one. That of <c>/caf%E9</c> is not UTF-8 at all, yet must reach a back end unchanged.
/// </summary>
/// <remarks>
/// A <see cref="string"/> is always text, and converts to its UTF-8 bytes by itself, since that loses nothing.
/// The way back is always spelled out: <see cref="ToString"/> for people, and <see cref="DecodeUtf8"/> for the disk.
/// Each byte is given as a <see cref="char"/>, so that it can be compared with one. Immutable.
/// </remarks>
[InterpolatedStringHandler]
internal sealed partial class ByteString : IEquatable<ByteString>, IComparable<ByteString>
{
    private ByteString(string latin1) => Latin1 = latin1;

    /// <summary>For the compiler, which builds <c>$"{folder}/{name}"</c> with this and the two methods below.</summary>
    public ByteString(int literalLength, int formattedCount)
        : this("")
    {
    }

    /// <summary>Compares without regard to the case of ASCII's letters.</summary>
    public static IEqualityComparer<ByteString> AnyCase { get; } = EqualityComparer<ByteString>.Create(
        (one, other) => other is null ? one is null : one.Is(other),
        bytes => bytes.Latin1.GetHashCode(StringComparison.OrdinalIgnoreCase));

    /// <summary>One character for each byte, for code that only takes strings, such as a regex or a grammar.</summary>
    public string Latin1 { get; private set; }

    public int Length => Latin1.Length;

    public char this[int index] => Latin1[index];

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator ByteString?(string? text) => text is null ? null : Of(text);

    public static bool operator ==(ByteString? one, ByteString? other) => one?.Latin1 == other?.Latin1;

    public static bool operator !=(ByteString? one, ByteString? other) => !(one == other);

    public static ByteString operator +(ByteString? one, ByteString? other) => new(one?.Latin1 + other?.Latin1);

    /// <summary>The UTF-8 bytes of some text.</summary>
    public static ByteString Of(string text) => Of(text, Encoding.UTF8);

    /// <summary>The bytes that a file in <paramref name="encoding"/> holds for some text.</summary>
    public static ByteString Of(string text, Encoding encoding) =>
        Ascii.IsValid(text) ? new(text) : Of(encoding.GetBytes(text));

    public static ByteString Of(ReadOnlySpan<byte> bytes) => new(Encoding.Latin1.GetString(bytes));

    /// <summary>One byte.</summary>
    public static ByteString Of(char value) => new(value.ToString());

    /// <summary>The inverse of <see cref="Latin1"/>.</summary>
    [return: NotNullIfNotNull(nameof(latin1))]
    public static ByteString? FromLatin1(string? latin1) => latin1 is null ? null : new(latin1);

    public void AppendLiteral(string text) => AppendFormatted(text);

    public void AppendFormatted(ByteString? bytes) => Latin1 += bytes?.Latin1;

    public ReadOnlySpan<char> AsSpan(int start = 0) => Latin1.AsSpan(start);

    public byte[] ToArray() => Encoding.Latin1.GetBytes(Latin1);

    /// <summary>Reads the bytes as UTF-8, with U+FFFD for each that is not valid there.</summary>
    public string DecodeUtf8() => Ascii.IsValid(Latin1) ? Latin1 : Encoding.UTF8.GetString(ToArray());

    /// <summary>Reads the bytes as UTF-8 or, where they are not that, as ISO-8859-1, so that each can be seen.</summary>
    public override string ToString() => Ascii.IsValid(Latin1) || !Utf8.IsValid(ToArray()) ? Latin1 : DecodeUtf8();

    public bool Equals(ByteString? other) => this == other;

    public override bool Equals(object? obj) => Equals(obj as ByteString);

    public override int GetHashCode() => Latin1.GetHashCode(StringComparison.Ordinal);

    public int CompareTo(ByteString? other) => string.CompareOrdinal(Latin1, other?.Latin1);
}
