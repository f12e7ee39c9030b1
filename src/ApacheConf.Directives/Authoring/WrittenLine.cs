using System.Text;
using ApacheConf.Loading;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Authoring;

/// <summary>A word of a <see cref="WrittenLine"/>. Its offsets count into that line's text.</summary>
/// <param name="Whole">The word with its quotes.</param>
/// <param name="Inner">The word without them. For a tag, the name without its angle brackets.</param>
/// <param name="Value">What it says.</param>
internal sealed record WrittenWord(Extent Whole, Extent Inner, string Value)
{
    public bool IsQuoted => Inner.Start > Whole.Start;
}

/// <summary>One logical line as it is typed, and the directives that a load has made of it.</summary>
/// <param name="file">Its file.</param>
/// <param name="nested">What it is, and where.</param>
/// <param name="start">Where it starts in the file's text.</param>
internal sealed class WrittenLine(WrittenFile file, NestedLine nested, int start)
{
    public WrittenFile File => file;

    public LoadedConfig Config => file.Files.Config;

    public LineKind Kind => nested.Kind;

    public Role Role => nested.Role;

    public string Name => nested.Name;

    /// <summary>The name as the modules declare it: a section's has angle brackets.</summary>
    public string Key => Kind == LineKind.Directive ? Name : $"<{Name}>";

    /// <summary>Whether it is a directive or an opening tag.</summary>
    public bool TakesArguments => Kind is LineKind.Directive or LineKind.Open;

    /// <summary>Whether mod_rewrite reads its arguments, which may then look up maps.</summary>
    public bool IsOfRewrite => WordGrammar.For(Name) == WordGrammar.Rewrite;

    public DirectiveDefinition? Definition => Config.Options.Catalog.Find(Name, isSection: Kind != LineKind.Directive);

    public WrittenLine? Section => Other(nested.Section);

    public WrittenLine? Macro => Other(nested.Macro);

    public WrittenLine? Partner => Other(nested.Partner);

    /// <summary>Its physical lines joined, with the white space at both ends.</summary>
    public string Text => field ??= string.Concat(Pieces.Select(piece => piece.Text));

    /// <summary>The same without that white space.</summary>
    public Extent Content => Text.AsSpan().TrimStart(" \t\v\f\r").Length is var rest and > 0
        ? new Extent(Text.Length - rest, Text.AsSpan().TrimEnd(" \t\v\f\r").Length)
        : new Extent(0, 0);

    /// <summary>The name, and then each argument. None for a comment, or for text in another language.</summary>
    public IReadOnlyList<WrittenWord> Words => field ??= TakesArguments || Kind == LineKind.Close ? SplitWords() : [];

    public IEnumerable<string> Arguments => Words.Skip(1).Select(word => word.Value);

    /// <summary>One for each time that its file is included or its macro is used. For a closing tag, those of its section.</summary>
    public IEnumerable<Directive> Directives =>
        Kind == LineKind.Close ? Partner?.Directives ?? [] : file.Rows[start].Select(row => Config.Written[row]);

    private Piece[] Pieces => field ??= SplitPieces();

    public SourceRange RangeOf(Extent text)
    {
        Piece first = Array.FindLast(Pieces, piece => piece.Offset <= text.Start)!;
        Piece last = text.IsEmpty ? first : Array.FindLast(Pieces, piece => piece.Offset < text.End)!;
        return new SourceRange(file.Source.HostPath, first.Line, text.Start - first.Offset + 1, last.Line, text.End - last.Offset + 1);
    }

    /// <summary>The parts of some of its text that lie on one physical line each.</summary>
    public IEnumerable<Extent> PartsOf(Extent text) => Pieces
        .Select(piece => new Extent(Math.Max(piece.Offset, text.Start), Math.Min(piece.Offset + piece.Text.Length, text.End)))
        .Where(part => part.Length > 0);

    /// <summary>Where a place of the file lies in <see cref="Text"/>.</summary>
    public int OffsetAt(int line, int column) => Array.FindLast(Pieces, piece => piece.Line <= line) is { } piece
        ? piece.Offset + (piece.Line == line ? Math.Min(column - 1, piece.Text.Length) : piece.Text.Length)
        : 0;

    private WrittenLine? Other(NestedLine? line) => line is null ? null : file.Lines[line.Number];

    private Piece[] SplitPieces()
    {
        SourceText source = file.Source;
        ReadOnlySpan<byte> stored = source.Text.Span[start..];
        List<Piece> pieces = [];
        foreach (Extent extent in source.Grammar.Pieces(stored[..source.Grammar.First(stored).End]))
        {
            int offset = pieces is [.., var last] ? last.Offset + last.Text.Length : 0;
            pieces.Add(new Piece(source.LineOf(start + extent.Start), offset, Encoding.UTF8.GetString(extent.In(stored))));
        }

        return pieces is [] ? [new Piece(source.LineOf(start), 0, "")] : [.. pieces];
    }

    private List<WrittenWord> SplitWords()
    {
        ReadOnlySpan<byte> typed = nested.Typed.Span;
        List<WrittenWord> words = [];
        (int bytes, int chars) = (0, Content.Start);
        foreach (Word word in nested.Words())
        {
            int from = chars + Encoding.UTF8.GetCharCount(typed[bytes..word.Whole.Start]);
            (bytes, chars) = (word.Whole.End, from + Encoding.UTF8.GetCharCount(word.Whole.In(typed)));
            Extent inner = new(from + word.Inner.Start - word.Whole.Start, chars - (word.Whole.End - word.Inner.End));
            words.Add(new WrittenWord(new Extent(from, chars), inner, word.Text(typed)));
        }

        int nameStart = words[0].Inner.Start + (Kind == LineKind.Close ? "</".Length : Kind == LineKind.Open ? "<".Length : 0);
        words[0] = words[0] with { Inner = new Extent(nameStart, Math.Min(nameStart + Name.Length, words[0].Inner.End)), Value = Name };
        return words;
    }

    /// <summary>One physical line without its backslash, and where it starts in <see cref="WrittenLine.Text"/>.</summary>
    private sealed record Piece(int Line, int Offset, string Text);
}
