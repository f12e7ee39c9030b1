using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ApacheConf.Text;

/// <summary>
/// How a file was saved: its encoding, byte-order mark and line ends. The reader sees every file as UTF-8 with
/// LF or CRLF; this class converts to that, and lets an edit find and write the file's own bytes.
/// </summary>
internal sealed class SavedForm
{
    private readonly Encoding _encoding;

    // With no code page named, each line that is valid UTF-8 is UTF-8: files get edited by more than one editor.
    private readonly bool _guessesByLine;

    private SavedForm(Encoding encoding, int markLength = 0, bool guessesByLine = false)
    {
        _encoding = encoding;
        MarkLength = markLength;
        _guessesByLine = guessesByLine;
        NewTextEncoding = encoding;
    }

    public int MarkLength { get; }

    /// <summary>Whether lines end in CR alone.</summary>
    public bool EndsLinesWithCr { get; private set; }

    /// <summary>Whether ASCII takes more than one byte, as in UTF-16.</summary>
    public bool IsWide => IsWideEncoding(_encoding);

    public string EncodingName => _encoding.WebName;

    /// <summary>The encoding in which a new line is written.</summary>
    public Encoding NewTextEncoding { get; private set; }

    private static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Finds the form of <paramref name="stored"/> and converts it.</summary>
    public static (SavedForm Form, ReadOnlyMemory<byte> Text) Read(ReadOnlyMemory<byte> stored, Encoding? codePage)
    {
        SavedForm form = Detect(stored.Span, codePage);
        ReadOnlyMemory<byte> text = form.ToUtf8(stored[form.MarkLength..]);
        if (ReadsCrAsLineEnd(text.Span))
        {
            form.EndsLinesWithCr = true;
            byte[] copy = text.ToArray();
            copy.AsSpan().Replace((byte)'\r', (byte)'\n');
            text = copy;
        }

        return (form, text);
    }

    /// <summary>Whether a file with this UTF-8 text is taken to end its lines in CR alone.</summary>
    public static bool ReadsCrAsLineEnd(ReadOnlySpan<byte> text) =>
        !text.Contains((byte)'\n') && text.Contains((byte)'\r');

    /// <summary>The whole of <paramref name="stored"/> as text, with its own line ends and without the mark.</summary>
    public string Decode(ReadOnlyMemory<byte> stored) =>
        Encoding.UTF8.GetString(new SavedForm(_encoding, 0, _guessesByLine).ToUtf8(stored[MarkLength..]).Span);

    /// <summary>The length of the first physical line of <paramref name="stored"/>, with its line end.</summary>
    public int FirstLineLength(ReadOnlySpan<byte> stored)
    {
        ReadOnlySpan<byte> narrow = EndsLinesWithCr ? "\r"u8 : "\n"u8;
        ReadOnlySpan<byte> end = IsWide ? _encoding.GetBytes([(char)narrow[0]]) : narrow;
        int from = 0;
        for (int found = stored.IndexOf(end); found >= 0; found = stored[from..].IndexOf(end))
        {
            // In a wide encoding, the same bytes can lie across two characters.
            if ((from + found) % end.Length == 0)
            {
                return from + found + end.Length;
            }

            from += found + 1;
        }

        return stored.Length;
    }

    /// <summary>The encoding of one stored physical line.</summary>
    public Encoding EncodingOf(ReadOnlySpan<byte> line) =>
        !_guessesByLine || Ascii.IsValid(line) ? NewTextEncoding : Utf8.IsValid(line) ? Encoding.UTF8 : _encoding;

    /// <summary>Where, in a stored physical line, the given offset into its UTF-8 form lies.</summary>
    public int StoredOffset(ReadOnlySpan<byte> line, int offset)
    {
        Encoding encoding = EncodingOf(line);
        if (encoding.CodePage == Encoding.UTF8.CodePage)
        {
            return offset;
        }

        // A decoder holds back an incomplete sequence, so it may give one character with the next one's bytes.
        Decoder decoder = encoding.GetDecoder();
        Span<char> chars = stackalloc char[8];
        int position = 0;
        for (int seen = 0; seen < offset && position < line.Length; position++)
        {
            int count = decoder.GetChars(line.Slice(position, 1), chars, flush: false);
            seen += Encoding.UTF8.GetByteCount(chars[..count]);
            if (seen > offset)
            {
                return position + 1 - encoding.GetByteCount(chars[(count - 1)..count]);
            }
        }

        return position;
    }

    /// <summary>Null where <paramref name="text"/> would not read back the same from this file.</summary>
    public byte[]? Encode(string text, Encoding encoding)
    {
        text = EndsLinesWithCr ? text.Replace('\n', '\r') : text;
        byte[] bytes = encoding.GetBytes(text);
        bool looksLikeUtf8 = _guessesByLine && encoding == _encoding && !Ascii.IsValid(bytes) && Utf8.IsValid(bytes);
        return encoding.GetString(bytes) == text && !looksLikeUtf8 ? bytes : null;
    }

    private static bool IsWideEncoding(Encoding encoding) => encoding is UnicodeEncoding or UTF32Encoding;

    private static SavedForm Detect(ReadOnlySpan<byte> stored, Encoding? codePage) => stored switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
        [0xFF, 0xFE, ..] => new(Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, 2),
        _ when codePage is not null && IsWideEncoding(codePage) =>
            stored.Contains((byte)0) ? new(codePage) : Detect(stored, null),
        [>= 9 and <= 126, 0, ..] when LooksLikeUtf16(stored, 1) => new(Encoding.Unicode),
        [0, >= 9 and <= 126, ..] when LooksLikeUtf16(stored, 0) => new(Encoding.BigEndianUnicode),
        _ when codePage is not null && (Ascii.IsValid(stored) || !Utf8.IsValid(stored)) => new(codePage),
        _ when Utf8.IsValid(stored) => new(Encoding.UTF8),
        _ => new(Windows1252, guessesByLine: true),
    };

    // Without a mark: most of the first characters are ASCII, and none is a control character other than white space.
    private static bool LooksLikeUtf16(ReadOnlySpan<byte> stored, int highByte)
    {
        int units = Math.Min(stored.Length / 2, 2048);
        int ascii = 0;
        for (int i = 0; i < units; i++)
        {
            if (stored[(2 * i) + highByte] == 0)
            {
                ascii++;
                if (stored[(2 * i) + 1 - highByte] is < 9 or (> 13 and < 32))
                {
                    return false;
                }
            }
        }

        return stored.Length % 2 == 0 && ascii * 3 > units;
    }

    private ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> stored)
    {
        if (_encoding.CodePage == Encoding.UTF8.CodePage)
        {
            return stored;
        }

        if (!_guessesByLine)
        {
            return Encoding.UTF8.GetBytes(_encoding.GetString(stored.Span));
        }

        ArrayBufferWriter<byte> text = new(stored.Length + 16);
        byte lineEnd = stored.Span.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
        for (ReadOnlySpan<byte> rest = stored.Span; !rest.IsEmpty;)
        {
            int end = rest.IndexOf(lineEnd);
            ReadOnlySpan<byte> line = end < 0 ? rest : rest[..(end + 1)];
            rest = rest[line.Length..];
            bool isUtf8 = Utf8.IsValid(line);
            text.Write(isUtf8 ? line : Encoding.UTF8.GetBytes(_encoding.GetString(line)));
            NewTextEncoding = isUtf8 && !Ascii.IsValid(line) ? Encoding.UTF8 : NewTextEncoding;
        }

        return text.WrittenMemory;
    }
}
