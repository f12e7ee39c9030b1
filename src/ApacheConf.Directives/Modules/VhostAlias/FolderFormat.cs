using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Modules.VhostAlias;

/// <summary>The argument of <c>VirtualDocumentRoot</c> and its kin: a path with parts of the host's name in it.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Parts">Each gives its text for a name and a port. None for <c>none</c>.</param>
internal sealed record FolderFormat(Directive Source, IReadOnlyList<Func<ByteString, int, ByteString>> Parts)
{
    private static readonly Parser<char, Selection> Selector = Map(
        (fromEnd, digit, goesOn) => new Selection(digit - '0', fromEnd.HasValue, goesOn.HasValue),
        Char('-').Optional(),
        Parser<char>.Token(char.IsAsciiDigit),
        Char('+').Optional());

    private static readonly Parser<char, Func<ByteString, int, ByteString>> NamePart = Map(
        Func<ByteString, int, ByteString> (labels, letters) => (name, _) => Select(name, labels, letters.GetValueOrDefault()),
        Selector,
        Char('.').Then(Selector).Optional());

    private static readonly Parser<char, Func<ByteString, int, ByteString>> Format = Char('%').Then(OneOf(
        Char('%').ThenReturn(Plain("%")),
        Char('p').ThenReturn((Func<ByteString, int, ByteString>)((_, port) => Numbers.Text(port))),
        NamePart));

    private static readonly Parser<char, IEnumerable<Func<ByteString, int, ByteString>>> Whole =
        Format.Or(AnyCharExcept('%').AtLeastOnceString().Select(text => Plain(ByteString.FromLatin1(text)))).Many().Before(Parser<char>.End);

    public bool UsesAddress => Source.Name.EndsWith("IP", StringComparison.OrdinalIgnoreCase);

    /// <summary>The folder that holds every host's.</summary>
    public ByteString FixedPart => DocumentRoots.FixedPart(Source.Arguments[0]);

    public static FolderFormat? Parse(Line line)
    {
        if (line[0].Is("none"))
        {
            return new FolderFormat(line.Directive, []);
        }

        Result<char, IEnumerable<Func<ByteString, int, ByteString>>> result = Whole.Parse(line.Path(0).Latin1);
        if (!result.Success || !ConfigPath.IsAbsolute(line.OriginalWord(0)))
        {
            line.Refuse("it takes none, or an absolute path with parts such as %0, %-2, %1.2+, %p and %%", 0);
            return null;
        }

        return new FolderFormat(line.Directive, [.. result.Value]);
    }

    public ByteString Expand(ByteString name, int port) => ConfigPath.TrimEnd(ByteString.Concat(Parts.Select(part => part(name, port))));

    private static Func<ByteString, int, ByteString> Plain(ByteString text) => (_, _) => text;

    private static ByteString Select(ByteString name, Selection labels, Selection letters)
    {
        ByteString part = labels.From(name.Split('.')) is { } chosen ? ByteString.Join(".", chosen) : "_";
        return letters.From(part.Latin1.ToCharArray()) is { } kept ? ByteString.FromLatin1(new string(kept)).Lower() : "_";
    }

    /// <summary>The Nth item, counted from either end, and perhaps all beyond it. 0 is every item.</summary>
    private readonly record struct Selection(int Number, bool IsFromEnd, bool GoesOn)
    {
        public T[]? From<T>(T[] items)
        {
            if (Number == 0 || Number > items.Length)
            {
                return Number == 0 ? items : null;
            }

            int at = IsFromEnd ? items.Length - Number : Number - 1;
            if (!GoesOn)
            {
                return [items[at]];
            }

            return IsFromEnd ? items[..(at + 1)] : items[at..];
        }
    }
}
