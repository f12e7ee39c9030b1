using System.Text;

namespace ApacheConf.Patterns;

/// <summary>
/// Reads a PCRE pattern once, for two answers: a fault for which PCRE surely refuses it, and a .NET pattern
/// that surely matches alike. Where either is in doubt, it is not given.
/// </summary>
internal sealed class PcreTranslator
{
    private const int MaxDepth = 250;
    private const int MaxRepeat = 65535;
    private const int MaxLength = 1 << 16;
    private const string UnclosedGroup = "a ( is never closed";

    private readonly PcreCursor _cursor;
    private readonly StringBuilder _text = new();
    private readonly Stack<Group> _open = new();
    private readonly Dictionary<string, int> _names = [];
    private readonly List<string> _namesUsed = [];
    private int _captures;
    private int _highestReference;

    // Where the last item starts in the translation; -1 where nothing may be repeated.
    private int _item = -1;
    private bool _multiline;
    private bool _extended;

    private PcreTranslator(byte[] pattern) => _cursor = new PcreCursor(pattern);

    private bool InLookbehind => _open.TryPeek(out Group group) && group.InLookbehind;

    public static (string? Error, string? Translation) Translate(byte[] pattern)
    {
        try
        {
            return (null, pattern.Length > MaxLength ? null : new PcreTranslator(pattern).Run());
        }
        catch (PcreStopException stop)
        {
            return (stop.Reason, null);
        }
    }

    private string? Run()
    {
        while (!_cursor.AtEnd)
        {
            Step(_cursor.Next(""));
        }

        if (_open.Count > 0)
        {
            throw new PcreStopException(UnclosedGroup);
        }

        if (_highestReference > _captures || !_namesUsed.All(_names.ContainsKey))
        {
            throw new PcreStopException("it refers to a group that does not exist");
        }

        return _cursor.IsFaithful ? _text.ToString() : null;
    }

    private void Step(char c)
    {
        switch (c)
        {
            case ' ' or (>= '\t' and <= '\r') or '\x85' when _extended:
                break;
            case '#' when _extended:
                _cursor.TakeWhile(next => next != '\n');
                break;
            case '\\':
                Escape(_cursor.Next("it ends in a backslash"));
                break;
            case '[':
                Item(PcreClass.Translate(_cursor));
                break;
            case '(':
                Open();
                break;
            case ')':
                Group group = _open.TryPop(out Group top) ? top : throw new PcreStopException("a ) closes no group");
                (_item, _multiline, _extended) = (group.Start, group.Multiline, group.Extended);
                _text.Append(')');
                break;
            case '*' or '+' or '?':
                Repeat(c.ToString(), unbounded: c != '?');
                break;
            case '{' when TryCount():
                break;
            case '|':
                Anchor("|");
                break;
            case '^':
                Anchor(_multiline ? @"(?:\A|(?<=\n)(?!\z))" : @"\A");
                break;
            case '$':
                Anchor(_multiline ? @"(?=\n|\z)" : @"\z");
                break;
            default:
                Item(c == '.' ? "." : PcreCursor.Literal(c));
                break;
        }
    }

    private void Item(string text)
    {
        _item = _text.Length;
        _text.Append(text);
    }

    // An item that .NET has no equal of. The rest of the pattern is still read, for its faults.
    private void Untranslated()
    {
        _cursor.IsFaithful = false;
        Item("(?:)");
    }

    private void SkipPast(char close)
    {
        _cursor.TakeWhile(c => c != close);
        _cursor.Next($"a reference to a group lacks its {close}");
        Untranslated();
    }

    private void Anchor(string text)
    {
        _item = -1;
        _text.Append(text);
    }

    private bool TryCount()
    {
        int start = _cursor.Position;
        string low = _cursor.TakeWhile(char.IsAsciiDigit);
        string? high = _cursor.Take(","u8) ? _cursor.TakeWhile(char.IsAsciiDigit) : null;
        if (low.Length == 0 || !_cursor.Take("}"u8))
        {
            // PCRE2 10.43 began to read {,3} and { 3 } as counts.
            _cursor.IsFaithful &= !(high is { Length: > 0 } && low.Length == 0) && _cursor.Rest is not [(byte)' ', ..];
            _cursor.Position = start;
            return false;
        }

        int least = PcreCursor.Count(low);
        int most = high is null or "" ? least : PcreCursor.Count(high);
        if (most > MaxRepeat || least > most)
        {
            throw new PcreStopException("the numbers in { } are out of order or above 65535");
        }

        Repeat(high is null ? $"{{{least}}}" : $"{{{least},{high}}}", unbounded: high is "");
        return true;
    }

    private void Repeat(string quantifier, bool unbounded)
    {
        if (_item < 0)
        {
            throw new PcreStopException($"{quantifier} has nothing before it to repeat");
        }

        if (unbounded && InLookbehind)
        {
            throw new PcreStopException(_text[^1] == ')' ? null : "a lookbehind has no fixed length");
        }

        // What is not read, such as a comment, may stand between a quantifier and its ? or +.
        if (_cursor.Rest is [(byte)'(', (byte)'?', (byte)'#', ..] or [(byte)'\\', (byte)'E' or (byte)'Q', ..] || (_extended && _cursor.Rest is [<= (byte)' ' or (byte)'#', ..]))
        {
            throw new PcreStopException(null);
        }

        if (_cursor.Take("+"u8))
        {
            _text.Insert(_item, "(?>").Append(quantifier).Append(')');
        }
        else
        {
            _text.Append(quantifier).Append(_cursor.Take("?"u8) ? "?" : "");
        }

        _item = -1;
    }

    private void Escape(char c)
    {
        switch (c)
        {
            case 'A' or 'b' or 'B' or 'z' or 'Z' or 'G':
                Anchor("\\" + c);
                break;
            case 'K':
                _cursor.IsFaithful = false;
                Anchor("");
                break;
            case 'Q':
                Array.ForEach(_cursor.TakeQuoted(), value => Item(PcreCursor.Literal(value)));
                break;
            case 'E':
                break;
            case 'R' or 'X' or 'C' or 'N':
                Untranslated();
                break;
            case 'g' when _cursor.Rest is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+', ..]:
                _cursor.Position++;
                _cursor.TakeWhile(char.IsAsciiDigit);
                Untranslated();
                break;
            case 'g' or 'k':
                SkipPast(_cursor.Next($"\\{c} lacks its group") switch { '{' => '}', '<' => '>', '\'' => '\'', _ => throw new PcreStopException($"\\{c} lacks its group") });
                break;
            case >= '1' and <= '9' when TryReference(c):
                break;
            default:
                Item(_cursor.SetOf(c) is { } set ? $"[{set}]" : PcreCursor.Literal(_cursor.ByteOf(c)));
                break;
        }
    }

    // A number of two digits is octal unless that many groups were opened before it.
    private bool TryReference(char first)
    {
        int start = _cursor.Position;
        int number = PcreCursor.Count(first + _cursor.TakeWhile(char.IsAsciiDigit));
        if (number >= 10 && first < '8' && number > _captures)
        {
            _cursor.Position = start;
            return false;
        }

        _highestReference = Math.Max(_highestReference, number);
        _cursor.IsFaithful &= !InLookbehind;
        Item($@"\k<{number}>");
        return true;
    }

    private void Open()
    {
        if (!_cursor.Take("?"u8))
        {
            if (_cursor.Rest is [(byte)'*', (byte)':' or (>= (byte)'A' and <= (byte)'z'), ..])
            {
                throw new PcreStopException(null);
            }

            Capture(null);
            return;
        }

        char kind = _cursor.Next(UnclosedGroup);
        switch (kind)
        {
            case '#':
                _cursor.TakeWhile(c => c != ')');
                _cursor.Next(UnclosedGroup);
                break;
            case ':' or '>':
                Push("(?" + kind, InLookbehind);
                break;
            case '=' or '!':
                Push("(?" + kind, inLookbehind: false);
                break;
            case '<' when _cursor.Rest is [(byte)'=' or (byte)'!', ..]:
                Push("(?<" + _cursor.Next(""), inLookbehind: true);
                break;
            case '<' when _cursor.Rest is not [(byte)'*', ..]:
            case 'P' when _cursor.Take("<"u8):
                Capture(Name('>'));
                break;
            case '\'':
                Capture(Name('\''));
                break;
            case 'P' when _cursor.Take("="u8):
                _namesUsed.Add(Name(')'));
                _cursor.IsFaithful &= _names.TryGetValue(_namesUsed[^1], out int number) && !InLookbehind;
                Item($@"\k<{number}>");
                break;
            case '|':
                _cursor.IsFaithful = false;
                Push("(?:", InLookbehind);
                break;
            case 'R' or '&' or 'P' or '+' or (>= '0' and <= '9'):
            case '-' when _cursor.Rest is [>= (byte)'0' and <= (byte)'9', ..]:
                SkipPast(')');
                break;
            case '(' or 'C' or '*' or '<' or '[':
                throw new PcreStopException(null);
            default:
                _cursor.Position--;
                Options();
                break;
        }
    }

    private string Name(char close) =>
        _cursor.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_') is [not (>= '0' and <= '9'), ..] name && _cursor.Take([(byte)close])
            ? name
            : throw new PcreStopException("a group's name must be letters, digits and _, and not start with a digit");

    // .NET numbers named groups after the others, so every group is written without its name.
    private void Capture(string? name)
    {
        _captures++;
        if (name is not null && !_names.TryAdd(name, _captures))
        {
            _cursor.IsFaithful = false; // httpd compiles with DUPNAMES.
        }

        Push("(", InLookbehind);
    }

    private void Options()
    {
        string letters = _cursor.TakeWhile(c => char.IsAsciiLetter(c) || c is '-' or '^');
        char end = _cursor.Next(UnclosedGroup);
        if (end is not (':' or ')') || letters.AsSpan().ContainsAnyExcept("imsxnJU-^arDSWPT"))
        {
            throw new PcreStopException("(? is followed by something that PCRE does not know");
        }

        if (letters.AsSpan().ContainsAnyExcept("imsx-") || letters.Contains("xx", StringComparison.Ordinal) || letters.Count(c => c == '-') > 1)
        {
            throw new PcreStopException(null);
        }

        string shared = string.Concat(letters.Where(c => c is not ('m' or 'x'))).TrimEnd('-');
        if (end == ':')
        {
            Push($"(?{shared}:", InLookbehind);
        }
        else
        {
            Anchor(shared.Length == 0 ? "" : $"(?{shared})");
        }

        bool on = true;
        foreach (char letter in letters)
        {
            on &= letter != '-';
            _multiline = letter == 'm' ? on : _multiline;
            _extended = letter == 'x' ? on : _extended;
        }
    }

    private void Push(string opening, bool inLookbehind)
    {
        if (_open.Count >= MaxDepth)
        {
            throw new PcreStopException(null);
        }

        _open.Push(new Group(_text.Length, _multiline, _extended, inLookbehind));
        Anchor(opening);
    }

    private readonly record struct Group(int Start, bool Multiline, bool Extended, bool InLookbehind);
}
