using System.Runtime.CompilerServices;

namespace ApacheConf.Syntax;

/// <summary>
/// One or more physical lines that httpd reads as one. Offsets count from the text given to the grammar.
/// </summary>
/// <param name="Lead">The first run of bytes that are not white space, on the first physical line.</param>
/// <param name="IsComment">Whether the first physical line starts with <c>#</c>.</param>
/// <param name="LastStart">Where the last physical line starts.</param>
/// <param name="TrimmedEnd">
/// Where the white space at the end of the first physical line starts, and not before <paramref name="Lead"/> ends.
/// </param>
/// <param name="TextEnd">Where the last physical line's LF or CRLF starts.</param>
/// <param name="End">Where the next logical line starts.</param>
/// <param name="Backslashes">How many backslashes the text so far ends in.</param>
/// <param name="Continues">Whether the next physical line belongs to this one.</param>
internal readonly record struct LogicalLine(
    Extent Lead,
    bool IsComment,
    int LastStart,
    int TrimmedEnd,
    int TextEnd,
    int End,
    int Backslashes,
    bool Continues)
{
    public bool HasLineEnd => End > TextEnd;

    /// <summary>Whether the text differs from the bytes in the file, because a backslash was taken out.</summary>
    public bool IsJoined
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => LastStart > Lead.Start || (Backslashes > 0 && HasLineEnd);
    }

    /// <summary>One physical line, which starts at <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LogicalLine Of(ReadOnlySpan<byte> physical, int start, Extent lead, bool doubledBackslashEnds)
    {
        int lineEnd = physical is [.., (byte)'\r', (byte)'\n'] ? 2 : physical is [.., (byte)'\n'] ? 1 : 0;
        ReadOnlySpan<byte> text = physical[..^lineEnd];
        int backslashes = text is [.., (byte)'\\'] ? text.Length - 1 - text.LastIndexOfAnyExcept((byte)'\\') : 0;
        bool continues = lineEnd > 0 && (doubledBackslashEnds ? backslashes == 1 : backslashes > 0);
        int trimmed = text is [.., > (byte)' '] ? text.Length : text.LastIndexOfAnyExcept(Scan.Whitespace) + 1;
        return new LogicalLine(
            lead,
            IsComment: !lead.IsEmpty && physical[lead.Start - start] == '#',
            LastStart: start,
            TrimmedEnd: Math.Max(lead.End, start + trimmed),
            TextEnd: start + text.Length,
            End: start + physical.Length,
            backslashes,
            continues);
    }

    public LogicalLine Join(LogicalLine next, bool doubledBackslashEnds)
    {
        // httpd 2.4 looks at the joined text, so after two backslashes even an empty line continues.
        bool onlyBackslashes = !doubledBackslashEnds && next.Backslashes == next.TextEnd - next.LastStart;
        int backslashes = next.Backslashes + (onlyBackslashes ? Backslashes - 1 : 0);
        bool continues = next.Continues || (onlyBackslashes && backslashes > 0 && next.HasLineEnd);
        return new(Lead, IsComment, next.LastStart, TrimmedEnd, next.TextEnd, next.End, backslashes, continues);
    }
}
