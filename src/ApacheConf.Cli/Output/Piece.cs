using System.Globalization;
using System.Text;
using Spectre.Console;

namespace ApacheConf.Cli.Output;

/// <summary>The styles of the output. Each value is its ANSI code.</summary>
internal enum Ink
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>Text in one style. All text reaches a stream through this, so nothing in a configuration can act on a terminal.</summary>
internal readonly record struct Piece(string Text, Ink Ink = Ink.Plain)
{
    /// <summary>The text with control and direction characters written out, as <c>\x1B</c> or <c>\u202E</c>.</summary>
    public string Safe => Text.Any(IsUnsafe) ? Escape(Text) : Text;

    public static implicit operator Piece(string text) => new(text);

    public static Paragraph Paragraph(params IEnumerable<Piece> pieces) => pieces.Aggregate(new Paragraph(), (paragraph, piece) => paragraph.Append(piece.Safe, piece.Ink switch
    {
        Ink.Bold => new Style(decoration: Decoration.Bold),
        Ink.Dim => new Style(decoration: Decoration.Dim),
        Ink.Red => new Style(Color.Maroon),
        Ink.Green => new Style(Color.Green),
        Ink.Yellow => new Style(Color.Olive),
        Ink.Cyan => new Style(Color.Teal),
        _ => Style.Plain,
    }));

    private static bool IsUnsafe(char c) => (char.IsControl(c) && c != '\t') || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Escape(string text) => text.Aggregate(new StringBuilder(), (safe, c) => !IsUnsafe(c) ? safe.Append(c)
        : c < 0x100 ? safe.Append(CultureInfo.InvariantCulture, $"\\x{(int)c:X2}")
        : safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}")).ToString();
}
