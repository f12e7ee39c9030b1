using System.Buffers;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Editing;

/// <summary>The text of one file as a list of logical lines, each of which keeps its own bytes until it is edited.</summary>
internal sealed class EditedFile
{
    private readonly EditedLine[] _loaded;

    public EditedFile(string path, SourceText source)
    {
        (Path, Source, Saved) = (path, source, source.Stored);
        Ends = new EditedLine(this, default);
        (Ends.Next, Ends.Previous) = (Ends, Ends);
        _loaded = Split(source, source.Stored[source.Form.MarkLength..], source.Form);
        Array.ForEach(_loaded, line => InsertBefore(Ends, line));
        IndentUnit = _loaded.Select(line => line.Content).FirstOrDefault(content => content.Text.Span is [(byte)' ' or (byte)'\t', ..] && source.Grammar.FirstText(content.Text).Span is [not (byte)'#', ..]).Indent is { Length: > 0 } unit
            ? unit
            : "    ";
    }

    public string Path { get; }

    public SourceText Source { get; }

    /// <summary>An empty line that stands before the first and after the last, so that the list is a ring.</summary>
    public EditedLine Ends { get; }

    /// <summary>What the file indents its first indented directive by.</summary>
    public string IndentUnit { get; }

    /// <summary>What should be on disk: the content at the load or at the last save.</summary>
    public ReadOnlyMemory<byte> Saved { get; set; }

    /// <summary>The line that started at <paramref name="start"/> when the file was loaded.</summary>
    public EditedLine LoadedAt(int start) => _loaded[Array.BinarySearch(Source.LogicalStarts, start)];

    /// <summary>Cuts <paramref name="text"/>, whose bytes in this file's form are <paramref name="stored"/>, into lines of this file.</summary>
    public EditedLine[] Split(SourceText text, ReadOnlyMemory<byte> stored, SavedForm form)
    {
        int[] starts = text.LogicalStarts;
        EditedLine[] lines = new EditedLine[starts.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            ReadOnlyMemory<byte> line = text.Text[starts[i]..(i + 1 < starts.Length ? starts[i + 1] : text.Text.Length)];
            int length = i + 1 < starts.Length ? 0 : stored.Length;
            for (int physical = line.Span.Count((byte)'\n'); physical > 0 && length < stored.Length; physical--)
            {
                length += form.FirstLineLength(stored.Span[length..]);
            }

            lines[i] = new EditedLine(this, new LineContent(line, stored[..length]));
            stored = stored[length..];
        }

        return lines;
    }

    public static void InsertBefore(EditedLine next, EditedLine line)
    {
        (line.Previous, line.Next) = (next.Previous, next);
        next.Previous!.Next = line;
        next.Previous = line;
    }

    public static void Remove(EditedLine line) => (line.Previous!.Next, line.Next!.Previous) = (line.Next, line.Previous);

    /// <summary>The line end for a line that goes before <paramref name="next"/>: that of its neighbours.</summary>
    public string LineEndBefore(EditedLine next) =>
        next.Previous!.Content.LineEnd ?? next.Content.LineEnd ?? next.Previous.Previous!.Content.LineEnd ?? Ends.Next!.Content.LineEnd ?? "\n";

    public ReadOnlyMemory<byte> Render()
    {
        ArrayBufferWriter<byte> bytes = new(Saved.Length + 256);
        bytes.Write(Source.Stored.Span[..Source.Form.MarkLength]);
        for (EditedLine line = Ends.Next!; line != Ends; line = line.Next!)
        {
            bytes.Write(line.Content.Stored.Span);
            if (line == _loaded.LastOrDefault() && (line.Next != Ends || WouldReadAsCrFile(line)))
            {
                bytes.Write(Separator(line));
            }
        }

        return bytes.WrittenMemory;
    }

    // Once the file's last LF is gone, a stray CR would count as a line end.
    private bool WouldReadAsCrFile(EditedLine last) => last.Previous == Ends && SavedForm.ReadsCrAsLineEnd(last.Content.Text.Span);

    // What keeps the old last line from joining a new one. It is no part of the line, so it goes when the new one does.
    private ReadOnlySpan<byte> Separator(EditedLine last)
    {
        // A final CR would become part of the line end, and so shields no backslash.
        ReadOnlySpan<byte> line = last.Content.Text.Span is [.. var rest, (byte)'\r'] ? rest : last.Content.Text.Span;
        LogicalLine parsed = Source.Grammar.First(line);

        // Commenting out can cut a chain of backslashes, and so the line, in two.
        while (parsed.End < line.Length)
        {
            line = line[parsed.End..];
            parsed = Source.Grammar.First(line);
        }

        string text = parsed.HasLineEnd ? "" : (parsed.Backslashes > 0 ? " " : "") + (last.Next!.Content.LineEnd ?? "\n");
        return LineContent.Of(text, Source.Form).Stored.Span;
    }
}
