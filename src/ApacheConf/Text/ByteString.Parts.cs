using System.Text;

namespace ApacheConf.Text;

// Searching, splitting and joining. Each member does what the one of that name does for a string, byte by byte.
internal sealed partial class ByteString
{
    public static ByteString Join(ByteString separator, IEnumerable<ByteString> parts) =>
        new(string.Join(separator.Latin1, parts.Select(part => part.Latin1)));

    public static ByteString Concat(IEnumerable<ByteString> parts) => Join("", parts);

    public CharEnumerator GetEnumerator() => Latin1.GetEnumerator();

    public bool All(Func<char, bool> holds) => Latin1.All(holds);

    public bool Any(Func<char, bool> holds) => Latin1.Any(holds);

    public bool StartsWith(char value) => Latin1.StartsWith(value);

    public bool Begins(ByteString start) => Latin1.StartsWith(start.Latin1, StringComparison.Ordinal);

    public bool BeginsInAnyCase(ByteString start) => Length >= start.Length && IsAt(0, start);

    public bool EndsWith(char value) => Latin1.EndsWith(value);

    public bool EndsWith(ByteString end) => Latin1.EndsWith(end.Latin1, StringComparison.Ordinal);

    public bool Contains(char value) => Latin1.Contains(value);

    public bool Contains(ByteString part) => IndexOf(part) >= 0;

    public bool ContainsInAnyCase(ByteString part) => Lower().Contains(part.Lower());

    public int IndexOf(char value, int start = 0) => Latin1.IndexOf(value, start);

    public int IndexOf(ByteString part) => Latin1.IndexOf(part.Latin1, StringComparison.Ordinal);

    public int LastIndexOf(char value) => Latin1.LastIndexOf(value);

    /// <summary>For the compiler, which calls it for <c>bytes[1..]</c>.</summary>
    public ByteString Slice(int start, int length) => With(Latin1.Substring(start, length));

    /// <summary>The bytes before the first <paramref name="separator"/>, and those after it or null.</summary>
    public (ByteString Before, ByteString? After) Cut(char separator) =>
        IndexOf(separator) is >= 0 and int at ? (this[..at], this[(at + 1)..]) : (this, null);

    public ByteString[] Split(ByteString separator) => Wrap(Latin1.Split(separator.Latin1));

    public ByteString[] Split(params char[] separators) => Wrap(Latin1.Split(separators));

    public ByteString[] Split(char separator, StringSplitOptions options) => Split([separator], options);

    public ByteString[] Split(char separator, int count) => Wrap(Latin1.Split(separator, count));

    public ByteString[] Split(char[] separators, StringSplitOptions options) => Wrap(Latin1.Split(separators, options));

    public ByteString Trim(params char[] values) => With(Latin1.Trim(values));

    public ByteString TrimStart(params char[] values) => With(Latin1.TrimStart(values));

    public ByteString TrimEnd(params char[] values) => With(Latin1.TrimEnd(values));

    public ByteString Replace(char old, char @new) => With(Latin1.Replace(old, @new));

    public ByteString Replace(ByteString old, ByteString @new) =>
        With(Latin1.Replace(old.Latin1, @new.Latin1, StringComparison.Ordinal));

    /// <summary>Lower case by ASCII's rules, which leave the bytes of other letters alone.</summary>
    public ByteString Lower() => Recase('A', 'Z', 'a' - 'A');

    public ByteString Upper() => Recase('a', 'z', 'A' - 'a');

    /// <summary>Whether some bytes stand at an offset, in any case of ASCII's letters.</summary>
    internal bool IsAt(int offset, ByteString part) =>
        Ascii.EqualsIgnoreCase(Latin1.AsSpan(offset, part.Length), part.Latin1)
        || (!Ascii.IsValid(part.Latin1) && Slice(offset, part.Length).Lower() == part.Lower());

    private static ByteString[] Wrap(string[] parts) => Array.ConvertAll(parts, part => new ByteString(part));

    private ByteString With(string latin1) => ReferenceEquals(latin1, Latin1) ? this : new(latin1);

    private ByteString Recase(char first, char last, int shift)
    {
        if (!Latin1.AsSpan().ContainsAnyInRange(first, last))
        {
            return this;
        }

        char[] changed = Array.ConvertAll(Latin1.ToCharArray(), c => char.IsBetween(c, first, last) ? (char)(c + shift) : c);
        return new ByteString(new string(changed));
    }
}

/// <summary>What can also be asked of a <see cref="ByteString"/> that is null.</summary>
internal static class ByteStringExtensions
{
    /// <summary>Whether both are the same, in any case of ASCII's letters.</summary>
    public static bool Is(this ByteString? bytes, ByteString other) => bytes?.Length == other.Length && bytes.IsAt(0, other);
}
