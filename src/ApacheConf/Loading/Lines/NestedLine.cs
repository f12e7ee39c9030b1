using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>What a logical line is, by its text alone.</summary>
internal enum LineKind
{
    Empty,
    Comment,
    Directive,
    Open,
    Close,

    /// <summary>In another language: Perl, Lua, a <c>=pod</c> block, or what follows <c>__END__</c>.</summary>
    Foreign,
}

/// <summary>One logical line, and the section in which it is written.</summary>
/// <param name="number">Its place among the logical lines, from 0.</param>
/// <param name="typed">Its text, joined and trimmed.</param>
internal sealed class NestedLine(int number, ReadOnlyMemory<byte> typed)
{
    public int Number => number;

    public ReadOnlyMemory<byte> Typed => typed;

    public LineKind Kind { get; set; }

    /// <summary>The name of a directive or a tag; else empty.</summary>
    public string Name { get; set; } = "";

    public Role Role { get; set; }

    /// <summary>The opening tag of the section around it. A closing tag stands outside its own section.</summary>
    public NestedLine? Section { get; private set; }

    /// <summary>The innermost <c>&lt;Macro&gt;</c> around it.</summary>
    public NestedLine? Macro { get; private set; }

    public int Depth { get; private set; }

    /// <summary>For a tag, the other one of its pair. Null where that is missing.</summary>
    public NestedLine? Partner { get; set; }

    /// <summary>The name as it is typed, with any angle brackets, and then each argument.</summary>
    public Word[] Words()
    {
        Word first = WordGrammar.Standard.First(typed.Span);
        Extent rest = TagGrammar.Arguments(typed.Span, first.Whole.End, Kind == LineKind.Open);
        return [first, .. WordGrammar.For(Name).Split(rest.In(typed.Span)).Select(word => word.Shift(rest.Start))];
    }

    public void PutInto(NestedLine? section)
    {
        Section = section;
        Macro = section?.Role == Role.Macro ? section : section?.Macro;
        Depth = section is null ? 0 : section.Depth + 1;
    }
}
