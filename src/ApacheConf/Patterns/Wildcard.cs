using System.Text;
using ApacheConf.Text;
using DotNet.Globbing;

namespace ApacheConf.Patterns;

/// <summary>A shell pattern, matched as <c>apr_fnmatch</c> matches it.</summary>
/// <remarks>
/// httpd matches bytes, and its syntax differs from DotNet.Glob's in classes and escapes. So each byte becomes a
/// private-use character, which means nothing to DotNet.Glob, and each class becomes a plain list of them.
/// The pieces between stars have fixed lengths and are placed leftmost first, so no pattern can backtrack for long.
/// </remarks>
internal sealed class Wildcard
{
    private const char FirstByte = '\uE000';
    private static readonly GlobOptions CaseSensitive = new();

    private readonly List<(Glob? Glob, int Length)> _pieces = [];
    private readonly bool _startsWithDot;

    public Wildcard(ByteString pattern, bool ignoreCase = false)
    {
        _startsWithDot = pattern is ['.', ..] or ['\\', '.', ..];
        ReadOnlySpan<byte> rest = pattern.ToArray();
        StringBuilder piece = new();
        int length = 0;
        bool classesClose = true;
        while (true)
        {
            if (rest is [] or [(byte)'*', ..])
            {
                _pieces.Add((length == 0 ? null : Glob.Parse(piece.ToString(), CaseSensitive), length));
                if (rest.IsEmpty)
                {
                    return;
                }

                (length, piece.Length) = (0, 0);
                rest = rest.TrimStart((byte)'*');
                continue;
            }

            int used = rest[0] == '[' && classesClose ? TranslateClass(rest, ignoreCase, piece) : 0;
            if (used == 0)
            {
                classesClose &= rest[0] != '[' || rest.Contains((byte)']');
                used = rest is [(byte)'\\', _, ..] ? 2 : 1;
                piece.Append(rest[0] == '?' ? "?" : TranslateByte((char)rest[used - 1], ignoreCase));
            }

            length++;
            rest = rest[used..];
        }
    }

    /// <summary>Whether httpd takes <paramref name="text"/> for a pattern, as <c>apr_fnmatch_test</c>.</summary>
    public static bool IsPattern(ReadOnlySpan<char> text)
    {
        bool inClass = false;
        for (int i = 0; i < text.Length; i += text[i] == '\\' ? 2 : 1)
        {
            inClass |= text[i] == '[';
            if (text[i] is '*' or '?' || (text[i] == ']' && inClass))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>As <see cref="IsMatch"/>, but only a dot in the pattern matches a leading dot.</summary>
    public bool MatchesFileName(string name) => (_startsWithDot || !name.StartsWith('.')) && IsMatch(name);

    /// <summary>Matches the whole of <paramref name="text"/>. A slash is a character like any other.</summary>
    public bool IsMatch(ByteString text)
    {
        ReadOnlySpan<char> rest = Array.ConvertAll(text.Latin1.ToCharArray(), Shift);
        if (_pieces.Count == 1)
        {
            return rest.Length == _pieces[0].Length && StartsWith(rest, 0);
        }

        if (!StartsWith(rest, 0))
        {
            return false;
        }

        rest = rest[_pieces[0].Length..];
        for (int i = 1; i < _pieces.Count - 1; i++)
        {
            while (!rest.IsEmpty && !StartsWith(rest, i))
            {
                rest = rest[1..];
            }

            if (rest.IsEmpty)
            {
                return false;
            }

            rest = rest[_pieces[i].Length..];
        }

        return rest.Length >= _pieces[^1].Length && StartsWith(rest[^_pieces[^1].Length..], _pieces.Count - 1);
    }

    private static char Shift(char value) => (char)(FirstByte + value);

    private static int Lower(int value) => value is >= 'A' and <= 'Z' ? value + ('a' - 'A') : value;

    private static string TranslateByte(char value, bool ignoreCase) => ignoreCase && char.IsAsciiLetter(value)
        ? $"[{Shift(char.ToLowerInvariant(value))}{Shift(char.ToUpperInvariant(value))}]"
        : Shift(value).ToString();

    // Returns the class's length, or 0 where it is never closed and its '[' is an ordinary character.
    private static int TranslateClass(ReadOnlySpan<byte> pattern, bool ignoreCase, StringBuilder glob)
    {
        bool negated = pattern is [_, (byte)'!' or (byte)'^', ..];
        Span<bool> members = stackalloc bool[256];
        for (int first = negated ? 2 : 1, i = first; i < pattern.Length; i++)
        {
            if (pattern[i] == ']' && i > first)
            {
                // NUL is in no name, and keeps the list from being empty.
                glob.Append('[').Append(FirstByte);
                for (int value = 1; value < members.Length; value++)
                {
                    glob.Append((char)(FirstByte + value), members[value] == negated ? 0 : 1);
                }

                glob.Append(']');
                return i + 1;
            }

            if (pattern[i] == '\\' && ++i == pattern.Length)
            {
                break;
            }

            byte low = pattern[i];
            if (pattern[(i + 1)..] is [(byte)'-', not (byte)']', ..] && (i += pattern[i + 2] == '\\' ? 3 : 2) == pattern.Length)
            {
                break;
            }

            // httpd compares signed chars.
            for (int value = (sbyte)low; value <= (sbyte)pattern[i]; value++)
            {
                members[(byte)value] = true;
            }

            for (int value = 1; ignoreCase && value < 128; value++)
            {
                members[value] |= Lower(value) >= Lower((sbyte)low) && Lower(value) <= Lower((sbyte)pattern[i]);
            }
        }

        return 0;
    }

    private bool StartsWith(ReadOnlySpan<char> text, int piece) =>
        text.Length >= _pieces[piece].Length && (_pieces[piece].Glob?.IsMatch(text[.._pieces[piece].Length]) ?? true);
}
