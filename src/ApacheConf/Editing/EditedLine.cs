using ApacheConf.Syntax;

namespace ApacheConf.Editing;

/// <summary>One logical line of a file that is being edited.</summary>
internal sealed class EditedLine(EditedFile file, LineContent content)
{
    private EditedLine? _previous;
    private EditedLine? _next;

    public EditedFile File => file;

    public LineContent Content
    {
        get;
        set
        {
            field = value;
            file.Changed();
        }
    } = content;

    /// <summary>Its place among the lines that were loaded; -1 for any other line.</summary>
    public int Number { get; init; } = -1;

    public EditedLine Previous { get => _previous ??= file.LoadedBefore(this); set => _previous = value; }

    public EditedLine Next { get => _next ??= file.LoadedAfter(this); set => _next = value; }

    /// <summary>False while the next line is the one that was loaded, and nothing has asked for it.</summary>
    public bool KnowsNext => _next is not null;

    /// <summary>For a section's header, its closing line.</summary>
    public EditedLine? Close { get; set; }

    /// <summary>The nodes that were read from this line: one for each time that its file is included.</summary>
    public List<int> Rows => field ??= [];

    /// <summary>Joined and trimmed.</summary>
    public ReadOnlyMemory<byte> Typed => file.Source.Grammar.FirstText(Content.Text);

    public bool IsComment => Typed.Span.StartsWith((byte)'#');

    /// <summary>
    /// The content with ranges of <see cref="Typed"/> replaced. Continuations outside those ranges stay.
    /// </summary>
    public LineContent Retype(IEnumerable<Splice> splices)
    {
        LineGrammar grammar = file.Source.Grammar;
        List<Extent> pieces = grammar.Pieces(Content.Text.Span);
        LogicalLine parsed = grammar.First(Content.Text.Span);
        int indent = grammar.TextOf(Content.Text, parsed).Span.IndexOfAnyExcept(Scan.Whitespace);
        List<Splice> placed =
            [.. splices.Select(splice => splice with { Range = Unjoined(splice.Range.Shift(indent)) })];

        // Before 2.4, a final backslash is written twice. Left behind alone, the second would continue the line.
        if (parsed is { HasLineEnd: true, Backslashes: > 0 } && placed[^1].Range.End == pieces[^1].End)
        {
            placed.Add(new Splice(new Extent(pieces[^1].End, parsed.TextEnd), ""));
        }

        return Content.With(placed, file.Source.Form);

        Extent Unjoined(Extent range) =>
            new(Offset(range.Start, atEnd: range.IsEmpty), Offset(range.End, atEnd: true));

        int Offset(int joined, bool atEnd)
        {
            foreach (Extent piece in pieces)
            {
                if (joined < piece.Length || (atEnd && joined == piece.Length))
                {
                    return piece.Start + joined;
                }

                joined -= piece.Length;
            }

            return pieces[^1].End;
        }
    }
}
