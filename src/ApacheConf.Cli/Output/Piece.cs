using System.Text;
using Spectre.Console.Rendering;

namespace ApacheConf.Cli.Output;

/// <summary>
/// Text in one style. All text reaches a stream through this, so no configuration can act on a terminal.
/// </summary>
internal readonly record struct Piece(string Text, Ink Ink = Ink.Plain)
{
    /// <summary>The text with control and direction characters written out, as <c>\x1B</c> or <c>\u202E</c>.</summary>
    public string Safe => !IsPlain && Text.Any(IsUnsafe) ? string.Concat(Text.Select(Escaped)) : Text;

    /// <summary>The columns that it takes in a terminal, where many Asian characters take two.</summary>
    public int Columns => IsPlain ? Text.Length : CellsOf(Safe);

    private bool IsPlain => !Text.AsSpan().ContainsAnyExceptInRange(' ', '~');

    public static implicit operator Piece(string text) => new(text);

    private static int CellsOf(string text) => Ascii.IsValid(text) ? text.Length : new Segment(text).CellCount();

    private static bool IsUnsafe(char c) =>
        (char.IsControl(c) && c != '\t') || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Escaped(char c)
    {
        if (!IsUnsafe(c))
        {
            return c.ToString();
        }

        return c < 0x100 ? $"\\x{(int)c:X2}" : $"\\u{(int)c:X4}";
    }
}
