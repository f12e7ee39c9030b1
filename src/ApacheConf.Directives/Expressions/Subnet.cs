using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Directives.Expressions;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>
/// A range of addresses, from any of httpd's forms: <c>10.1</c>, <c>10.1.0.0/16</c> or <c>10.1.0.0/255.255.0.0</c>.
/// </summary>
[JsonConverter(typeof(ResultJsonConverter<Subnet>))]
public sealed class Subnet : IHasJson
{
    private const int V4Length = 4;
    private const int V6Length = 16;
    private const int LongestV4Text = 15;

    private readonly byte[] _network;
    private readonly byte[] _mask;

    private Subnet(byte[] address, byte[] mask)
    {
        _network = Masked(address, mask).ToArray();
        _mask = mask;
    }

    /// <summary>The first address of the range.</summary>
    public IPAddress Address => new(_network);

    /// <summary>The bits that count.</summary>
    public IPAddress Mask => new(_mask);

    /// <summary>The number of leading bits that count. Null for a mask with gaps, which httpd allows.</summary>
    public int? PrefixLength
    {
        get
        {
            int bits = _mask.Sum(octet => byte.PopCount(octet));
            return _mask.SequenceEqual(Prefix(bits, _mask.Length)) ? bits : null;
        }
    }

    /// <summary>An address in the subnet: the first after the network's own, where there is room for one.</summary>
    internal IPAddress Example
    {
        get
        {
            byte[] address = [.. _network];
            address[^1] |= (byte)(~_mask[^1] & 1);
            return new IPAddress(address);
        }
    }

    /// <summary>The last before the broadcast address, which a narrower mask leaves out.</summary>
    internal IPAddress LastExample
    {
        get
        {
            byte[] address = [.. _network.Zip(_mask, (octet, kept) => (byte)(octet | ~kept))];
            address[^1] &= (byte)(_mask[^1] | ~1);
            return new IPAddress(address);
        }
    }

    /// <summary>
    /// Whether httpd takes the text before any slash for an address, well formed or not, or for a name.
    /// </summary>
    internal static bool LooksLikeAddress(string text)
    {
        string address = text.Split('/')[0];
        return address.Contains(':') || (address.Length > 0 && address.All(c => c == '.' || char.IsAsciiDigit(c)));
    }

    /// <summary>Reads <c>10.1.2.3</c>, <c>10.1</c>, <c>10.0.0.0/8</c>, <c>10.0.0.0/255.0.0.0</c> or IPv6.</summary>
    internal static Subnet? Parse(string text)
    {
        string[] parts = text.Split('/', 2);
        byte[]? address = ParseAddress(parts[0]);
        if (address is null)
        {
            return parts.Length == 1 ? ParsePartial(text) : null;
        }

        byte[]? mask = parts.Length == 1
            ? Prefix(address.Length * 8, address.Length)
            : ParseMask(parts[1], address.Length);
        return mask is null ? null : new Subnet(address, mask);
    }

    /// <summary>Returns the address and the prefix's length, as in <c>10.1.0.0/16</c>, or else the mask.</summary>
    public override string ToString() => $"{Address}/{(object?)PrefixLength ?? Mask}";

    /// <summary>Whether an address lies in the range.</summary>
    public bool Contains(IPAddress address)
    {
        ArgumentNullException.ThrowIfNull(address);
        Span<byte> bytes = stackalloc byte[V6Length];
        (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).TryWriteBytes(bytes, out int length);
        return length == _network.Length && Masked(bytes[..length], _mask).SequenceEqual(_network);
    }

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteStringValue(ToString());

    // APR refuses an IPv4 address in IPv6 form.
    private static byte[]? ParseAddress(string text) => AddressSyntax.ParseV6(text) is { IsIPv4MappedToIPv6: false } v6
        ? v6.GetAddressBytes()
        : AddressSyntax.ParseV4(text);

    private static Subnet? ParsePartial(string text)
    {
        // APR adds up each number in 32 bits, so 4294967297 is 1.
        IEnumerable<string> numbers = (text.EndsWith('.') ? text[..^1] : text).Split('.').Select(part =>
            ulong.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out ulong value)
                ? $"{(uint)value}"
                : part);
        byte[]? octets = AddressSyntax.ParseOctets(string.Join('.', numbers));
        if (octets is null || octets.Length > V4Length || text.Length > LongestV4Text)
        {
            return null;
        }

        return new Subnet([.. octets, .. new byte[V4Length - octets.Length]], Prefix(octets.Length * 8, V4Length));
    }

    // APR refuses /0.
    private static byte[]? ParseMask(string text, int length)
    {
        const NumberStyles Strtol = NumberStyles.AllowLeadingWhite | NumberStyles.AllowLeadingSign;
        if (int.TryParse(text, Strtol, CultureInfo.InvariantCulture, out int bits) && bits > 0 && bits <= length * 8)
        {
            return Prefix(bits, length);
        }

        return length == V4Length ? AddressSyntax.ParseV4(text) : null;
    }

    private static byte[] Prefix(int bits, int length)
    {
        byte[] mask = new byte[length];
        for (int i = 0; i < length; i++)
        {
            mask[i] = (byte)(0xFF00 >> Math.Clamp(bits - (i * 8), 0, 8));
        }

        return mask;
    }

    // Changes the address in place.
    private static Span<byte> Masked(Span<byte> address, byte[] mask)
    {
        for (int i = 0; i < address.Length; i++)
        {
            address[i] &= mask[i];
        }

        return address;
    }
}
