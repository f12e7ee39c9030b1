using System.Runtime.CompilerServices;
using ApacheConf.Syntax;

namespace ApacheConf.Editing;

/// <summary>One logical line of a file that is being edited.</summary>
internal sealed class EditedLine(EditedFile file, LineContent content)
{
    private EditedLine? _previous;
    private EditedLine? _next;
    private ReadOnlyMemory<byte>? _typed;
    private StrongBox<Marker?>? _marker;

    public EditedFile File => file;

    public LineContent Content
    {
        get;
        set
        {
            field = value;
            (_typed, _marker) = (null, null);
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
    public ReadOnlyMemory<byte> Typed => _typed ??= file.Source.Grammar.FirstText(Content.Text);

    public bool IsComment => Typed.Span.StartsWith((byte)'#');

    /// <summary>What a comment says, trimmed and without its <c>#</c>. Empty for any other line.</summary>
    public ReadOnlySpan<byte> CommentText => IsComment ? LineGrammar.Trim(Typed[1..]).Span : [];

    public bool IsCommentOrBlank => this != file.Ends && Typed.Span is [] or [(byte)'#', ..];

    public Marker? Marker => (_marker ??= new(Marker.In(Typed.Span))).Value;

    /// <summary>For the first directive of lines that were moved here: where they came from.</summary>
    public Home? Home { get; set; }

    /// <summary>This line, <paramref name="last"/>, and all between them.</summary>
    public List<EditedLine> Through(EditedLine last)
    {
        List<EditedLine> lines = [this];
        while (lines[^1] != last)
        {
            lines.Add(lines[^1].Next);
        }

        return lines;
    }

    /// <summary>The first of the comments directly above, or this line. A block's END marker belongs to that block.</summary>
    public EditedLine TopOfComments(bool stopsAtBegin)
    {
        EditedLine top = this;
        while (top.Previous.IsComment && (top.Previous.Marker is null || (!stopsAtBegin && !top.Previous.Marker.IsEnd)))
        {
            top = top.Previous;
        }

        return top;
    }

    /// <summary>The comments and blank lines directly above, nearest first.</summary>
    public IEnumerable<EditedLine> CommentsAndBlanksAbove(bool crossesMarkers)
    {
        for (EditedLine line = Previous; line.IsCommentOrBlank && (crossesMarkers || line.Marker is null); line = line.Previous)
        {
            yield return line;
        }
    }

    /// <summary>The comments and blank lines directly below, and the line that ends them.</summary>
    public IEnumerable<EditedLine> CommentsAndBlanksBelow(bool crossesMarkers)
    {
        EditedLine line = this;
        do
        {
            line = line.Next;
            yield return line;
        }
        while (line.IsCommentOrBlank && (crossesMarkers || line.Marker is null));
    }

    /// <summary>The content, made safe to stand before another line.</summary>
    public LineContent Terminated(string lineEnd) => MissingEnd(lineEnd) is var end and not ""
        ? Content.With([new Splice(new Extent(Content.Text.Length, Content.Text.Length), end)], file.Source.Form)
        : Content;

    /// <summary>What a file's last line needs so that it does not join the next. Most lines need nothing.</summary>
    public string MissingEnd(string lineEnd)
    {
        // A final CR would become part of the line end, and so shields no backslash.
        ReadOnlySpan<byte> line = Content.Text.Span;
        line = line.EndsWith((byte)'\r') ? line[..^1] : line;
        LogicalLine parsed = file.Source.Grammar.First(line);

        // Commenting out can cut a chain of backslashes, and so the line, in two.
        while (parsed.End < line.Length)
        {
            line = line[parsed.End..];
            parsed = file.Source.Grammar.First(line);
        }

        return parsed.HasLineEnd ? "" : parsed.Backslashes > 0 ? " " + lineEnd : lineEnd;
    }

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
