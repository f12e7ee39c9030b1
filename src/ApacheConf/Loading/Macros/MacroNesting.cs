using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>Counts the tags in a macro's body as mod_macro does, to find its end.</summary>
internal sealed class MacroNesting
{
    private int _macros = 1;
    private int _sections;
    private bool _closedTooMany;

    /// <summary>Whether the body closed each section that it opened, and no other.</summary>
    public bool IsBalanced => _sections == 0 && !_closedTooMany;

    /// <summary>Takes the next line, and says whether it is the macro's own closing tag.</summary>
    public bool EndsAt(ReadOnlySpan<byte> line)
    {
        if (line is not [(byte)'<' or (byte)'"' or (byte)'\'', ..])
        {
            return false;
        }

        ReadOnlySpan<byte> word = WordGrammar.Standard.First(line).Bytes(line);
        if (Ascii.EqualsIgnoreCase(word, "<Macro"u8))
        {
            _macros++;
        }
        else if (Ascii.EqualsIgnoreCase(word, "</Macro>"u8))
        {
            _macros--;
        }

        if (_macros > 0 && word.StartsWith("<"u8))
        {
            _sections += word.StartsWith("</"u8) ? -1 : 1;
            _closedTooMany |= _sections < 0;
        }

        return _macros == 0;
    }
}
