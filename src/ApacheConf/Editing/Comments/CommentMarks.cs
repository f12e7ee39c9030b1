using ApacheConf.Syntax;

namespace ApacheConf.Editing;

/// <summary>Puts <c>#</c> before each physical line of a logical one, and takes it away again.</summary>
internal static class CommentMarks
{
    /// <summary>Each mark goes in the column where the directive starts, or before text that starts further left.</summary>
    public static LineContent Added(EditedLine line, int column)
    {
        IEnumerable<Splice> marks =
            from physical in PhysicalLines(line.Content)
            let at = Math.Min(physical.TextStart, physical.Start + column)
            select new Splice(new Extent(at, at), "# ");
        return line.Content.With(marks, line.File.Source.Form);
    }

    /// <summary>Takes away one <c>#</c>, and with <paramref name="spaceToo"/> one space after it.</summary>
    public static LineContent Removed(EditedLine line, bool spaceToo)
    {
        ReadOnlyMemory<byte> text = line.Content.Text;
        IEnumerable<Splice> marks =
            from physical in PhysicalLines(line.Content)
            let at = physical.TextStart
            where text.Span[at] == '#'
            select new Splice(new Extent(at, at + (spaceToo && text.Span[at..].StartsWith("# "u8) ? 2 : 1)), "");
        return line.Content.With(marks, line.File.Source.Form);
    }

    /// <summary>Whether one space stands between mark and text. More are the line's own indentation.</summary>
    public static bool HasSpace(EditedLine line) => line.Typed.Span is [(byte)'#', (byte)' ', not ((byte)' ' or (byte)'\t'), ..];

    // Those that are not blank.
    private static List<(int Start, int TextStart)> PhysicalLines(LineContent line)
    {
        List<(int, int)> found = [];
        ReadOnlySpan<byte> text = line.Text.Span;
        foreach (Range physical in text.Split((byte)'\n'))
        {
            int indent = text[physical].IndexOfAnyExcept(" \t\r"u8);
            if (indent >= 0)
            {
                found.Add((physical.Start.Value, physical.Start.Value + indent));
            }
        }

        return found;
    }
}
