namespace ApacheConf.Cli.Output;

/// <summary>Writes a diagnostic: its message, its line with a caret, and the includes that led there.</summary>
internal static class DiagnosticText
{
    private const string Indent = "    ";
    private const string Cut = "...";
    private const int MaxSteps = 10;
    private const int MinRoom = 20;

    /// <summary>Writes the first line alone, with a remark after it.</summary>
    public static void WriteMessage(Channel channel, Diagnostic diagnostic, string remark = "")
    {
        SourceLocation at = diagnostic.Location;
        bool isError = diagnostic.Severity == DiagnosticSeverity.Error;
        Piece place = new($"{Display.Near(at.File)}:{at.Line}:{at.Column}: ", Ink.Bold);
        Piece kind = new($"{(isError ? "error" : "warning")} {diagnostic.Code}: ", InkOf(diagnostic));
        string rule = diagnostic.Rule is { } name ? $"[{name}] " : "";
        channel.Wrap(2, place, kind, rule + channel.Message(diagnostic.Message), new Piece(remark, Ink.Dim));
    }

    public static void Write(Channel channel, Diagnostic diagnostic)
    {
        SourceLocation at = diagnostic.Location;
        WriteMessage(channel, diagnostic);
        if (diagnostic.SourceLine is { } line && at.Column <= line.Length + 1)
        {
            WriteCaret(channel, line[..(at.Column - 1)], line[(at.Column - 1)..], InkOf(diagnostic));
        }

        foreach (SourceLocation step in diagnostic.Chain.Take(MaxSteps))
        {
            channel.Line(new Piece($"{Indent}from {Display.Near(step.ToString())}", Ink.Dim));
        }

        if (diagnostic.Chain.Count > MaxSteps)
        {
            channel.Line(new Piece($"{Indent}and {diagnostic.Chain.Count - MaxSteps} more", Ink.Dim));
        }
    }

    private static Ink InkOf(Diagnostic diagnostic) =>
        diagnostic.Severity == DiagnosticSeverity.Error ? Ink.Red : Ink.Yellow;

    private static void WriteCaret(Channel channel, string before, string after, Ink ink)
    {
        // If the terminal broke the line, the caret would point at the wrong word.
        if (channel.Width is { } width)
        {
            int room = Math.Max(MinRoom, width - Indent.Length);
            before = before.Replace("\t", Indent, StringComparison.Ordinal);
            after = after.Replace("\t", Indent, StringComparison.Ordinal);
            before = EndOf(before, Math.Max(room / 2, room - ColumnsOf(after)));
            after = StartOf(after, room - ColumnsOf(before));
        }

        string blank = string.Join('\t', before.Split('\t').Select(part => new string(' ', ColumnsOf(part))));
        channel.Line(Indent, before + after);
        channel.Line(Indent, blank, new Piece("^", ink));
    }

    private static string EndOf(string text, int room) =>
        ColumnsOf(text) <= room ? text : Cut + string.Concat(Fitting(LettersOf(text).Reverse(), room).Reverse());

    private static string StartOf(string text, int room) =>
        ColumnsOf(text) <= room ? text : string.Concat(Fitting(LettersOf(text), room)) + Cut;

    private static IEnumerable<string> Fitting(IEnumerable<string> letters, int room)
    {
        int used = Cut.Length;
        foreach (string letter in letters)
        {
            used += ColumnsOf(letter);
            if (used > room)
            {
                yield break;
            }

            yield return letter;
        }
    }

    private static IEnumerable<string> LettersOf(string text) =>
        text.EnumerateRunes().Select(letter => letter.ToString());

    private static int ColumnsOf(string text) => new Piece(text).Columns;
}
