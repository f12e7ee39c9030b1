using System.Text;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Syntax;

/// <summary>What a line's first word makes of the line.</summary>
internal enum TagKind
{
    Directive,
    Open,
    Close,
}

/// <summary>A line's first word, taken apart.</summary>
/// <param name="Kind">Whether it is a directive's name, <c>&lt;Name</c> or <c>&lt;/Name&gt;</c>.</param>
/// <param name="Name">The name, without angle brackets.</param>
/// <param name="HasBracket">Whether the word ends in <c>&gt;</c>.</param>
internal readonly record struct Tag(TagKind Kind, string Name, bool HasBracket);

/// <summary>Section tags. httpd tells them from directives after it has unquoted the first word.</summary>
internal static class TagGrammar
{
    private static readonly Parser<byte, string> Rest =
        Scan.Until([]).Slice((text, _) => Encoding.UTF8.GetString(text));

    private static readonly Parser<byte, Tag> CloseTag =
        Try(Scan.Byte('<').Then(Scan.Byte('/'))).Then(Named(TagKind.Close));
    private static readonly Parser<byte, Tag> OpenTag = Scan.Byte('<').Then(Named(TagKind.Open));
    private static readonly Parser<byte, Tag> FirstWord = OneOf(CloseTag, OpenTag, Named(TagKind.Directive));

    public static Tag Parse(ReadOnlySpan<byte> unquotedWord) => FirstWord.ParseOrThrow(unquotedWord);

    /// <summary>
    /// Where the arguments stand in a trimmed line whose first word ends at <paramref name="nameEnd"/>.
    /// </summary>
    public static Extent Arguments(ReadOnlySpan<byte> line, int nameEnd, bool isSection)
    {
        // A header ends at its last '>', in quotes or not, and httpd ignores what follows.
        ReadOnlySpan<byte> rest = line[nameEnd..];
        int bracket = isSection ? rest.LastIndexOf((byte)'>') : -1;
        rest = bracket < 0 ? rest : rest[..bracket];
        int start = rest.IndexOfAnyExcept(Scan.Whitespace);
        return start < 0 ? new Extent(nameEnd, nameEnd) : new Extent(start, rest.Length).Shift(nameEnd);
    }

    // httpd drops a final '>' from a plain directive's name too, unless the name's second byte is '/'.
    private static Parser<byte, Tag> Named(TagKind kind) => Rest.Select(name =>
        name.EndsWith('>') && !(kind == TagKind.Directive && name is [< '\x80', '/', ..])
            ? new Tag(kind, name[..^1], true)
            : new Tag(kind, name, false));
}
