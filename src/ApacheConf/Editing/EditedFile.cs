using System.Buffers;
using ApacheConf.Text;

namespace ApacheConf.Editing;

/// <summary>
/// The text of one file as a ring of logical lines, each of which keeps its own bytes until it is edited. A line gets
/// its object when an edit first comes near it, so one edit to a large file makes only a few.
/// </summary>
internal sealed class EditedFile
{
    private const string DefaultIndent = "    ";

    private readonly StoredLines _loaded;

    // The loaded lines that have an object, by their number.
    private readonly Dictionary<int, EditedLine> _met = [];
    private ReadOnlyMemory<byte>? _rendered;
    private Dictionary<EditedLine, int>? _lineNumbers;

    public EditedFile(string path, SourceText source)
    {
        Path = path;
        Source = source;
        Saved = source.Stored;
        _loaded = new StoredLines(source, source.Stored[source.Form.MarkLength..], source.Form);
        Ends = new EditedLine(this, default);
    }

    public string Path { get; }

    public SourceText Source { get; }

    /// <summary>An empty line that stands before the first and after the last, so that the list is a ring.</summary>
    public EditedLine Ends { get; }

    /// <summary>What the file indents its first indented directive by; null where it has none.</summary>
    public string? OwnIndentUnit => (field ??= FindIndentUnit()) is var unit and not "" ? unit : null;

    public string IndentUnit => OwnIndentUnit ?? DefaultIndent;

    /// <summary>What should be on disk: the content at the load or at the last save.</summary>
    public ReadOnlyMemory<byte> Saved { get; set; }

    /// <summary>Whether a save has yet to create the file, even if it is empty.</summary>
    public bool IsNew { get; set; }

    /// <summary>The line end to use while the file has none to follow.</summary>
    public string FirstLineEnd { get; set; } = "\n";

    /// <summary>Whether the last line is written without its line end, since it stands for one that had none.</summary>
    public bool DropsLastLineEnd { get; set; }

    public static void InsertBefore(EditedLine next, EditedLine line)
    {
        line.Previous = next.Previous;
        line.Next = next;
        next.Previous.Next = line;
        next.Previous = line;
        line.File.Changed();
    }

    public static void Remove(EditedLine line)
    {
        EditedLine previous = line.Previous;
        previous.Next = line.Next;
        line.Next.Previous = previous;
        line.File.Changed();
    }

    /// <summary>The line that started at <paramref name="start"/> when the file was loaded.</summary>
    public EditedLine LoadedAt(int start) => Loaded(_loaded.NumberAt(start));

    /// <summary>The line that followed a loaded line, or <see cref="Ends"/>, when the file was loaded.</summary>
    public EditedLine LoadedAfter(EditedLine line) => Loaded(line.Number + 1);

    public EditedLine LoadedBefore(EditedLine line) => Loaded((line == Ends ? _loaded.Count : line.Number) - 1);

    /// <summary>The line end for a line that goes before <paramref name="next"/>: that of its neighbours.</summary>
    public string LineEndBefore(EditedLine next) =>
        next.Previous.Content.LineEnd
        ?? next.Content.LineEnd
        ?? next.Previous.Previous.Content.LineEnd
        ?? Ends.Next.Content.LineEnd
        ?? FirstLineEnd;

    /// <summary>The file's bytes as they now stand.</summary>
    public ReadOnlyMemory<byte> Render() => _rendered ??= Assemble();

    /// <summary>Notes that a line has other content or another neighbour.</summary>
    public void Changed() => (_rendered, _lineNumbers) = (null, null);

    /// <summary>Where a line would be found after a save.</summary>
    public SourceLocation Locate(EditedLine line) => new(Path, (_lineNumbers ??= NumberLines())[line], line.Content.Indent.Length + 1);

    private ReadOnlyMemory<byte> Assemble()
    {
        // Whether the old last line needs a separator is asked of its object.
        EditedLine last = Loaded(_loaded.Count - 1);
        int[] met = [.. _met.Keys.Order(), _loaded.Count];
        ArrayBufferWriter<byte> bytes = new(Saved.Length + 256);
        bytes.Write(Source.Stored.Span[..Source.Form.MarkLength]);
        EditedLine line = Ends;
        do
        {
            bytes.Write(line.Content.Stored.Span);
            if (line == last && line != Ends && (line.Next != Ends || WouldReadAsCrFile(line)))
            {
                bytes.Write(Separator(line));
            }

            line = line.KnowsNext ? line.Next : CopyUntouched(line.Number + 1, met, bytes);
        }
        while (line != Ends);
        string dropped = DropsLastLineEnd ? Ends.Previous.Content.LineEnd ?? "" : "";
        return bytes.WrittenMemory[..^Source.Form.NewTextEncoding.GetByteCount(dropped)];
    }

    private EditedLine Loaded(int number)
    {
        if (number < 0 || number == _loaded.Count)
        {
            return Ends;
        }

        if (!_met.TryGetValue(number, out EditedLine? line))
        {
            line = new EditedLine(this, _loaded[number]) { Number = number };
            _met[number] = line;
        }

        return line;
    }

    // Copies the loaded lines up to the next one that has an object, and gives that.
    private EditedLine CopyUntouched(int first, int[] met, ArrayBufferWriter<byte> bytes)
    {
        int found = Array.BinarySearch(met, first);
        int end = met[found >= 0 ? found : ~found];
        bytes.Write(_loaded.StoredBetween(first, end).Span);
        return Loaded(end);
    }

    private string FindIndentUnit()
    {
        for (int number = 0; number < _loaded.Count; number++)
        {
            LineContent line = _loaded[number];
            if (line.Indent != "" && Source.Grammar.FirstText(line.Text).Span is [not (byte)'#', ..])
            {
                return line.Indent;
            }
        }

        return "";
    }

    // Once the file's last LF is gone, a stray CR would count as a line end.
    private bool WouldReadAsCrFile(EditedLine last) =>
        SavedForm.ReadsCrAsLineEnd(last.Content.Text.Span) && last.Previous == Ends;

    // What keeps the old last line from joining a new one. It is no part of the line, so it goes when the new one does.
    private ReadOnlySpan<byte> Separator(EditedLine last) =>
        LineContent.Of(last.MissingEnd(last.Next.Content.LineEnd ?? "\n"), Source.Form).Stored.Span;

    private Dictionary<EditedLine, int> NumberLines()
    {
        Dictionary<EditedLine, int> numbers = [];
        int number = 1;
        for (EditedLine line = Ends.Next; line != Ends; line = line.Next)
        {
            numbers[line] = number;
            bool getsSeparator = line.Number == _loaded.Count - 1 && line.MissingEnd("\n") != "";
            number += line.Content.Text.Span.Count((byte)'\n') + (getsSeparator ? 1 : 0);
        }

        return numbers;
    }
}
