using ApacheConf.Loading;
using ApacheConf.Syntax;

namespace ApacheConf.Editing;

/// <summary>
/// Shifts lines to another depth. The continuation of a line, and the body of a <c>&lt;Perl&gt;</c> or Lua section, stay
/// as they are: there, white space is part of what is said.
/// </summary>
internal sealed class Indentation(EditedFile file, LoadOptions options)
{
    /// <summary>The indentation of the first line that is no comment, or else of the first comment.</summary>
    public string OfFirst(IReadOnlyList<LineContent> lines) => Movable(lines)
        .Select(index => lines[index])
        .OrderBy(line => Typed(line).Span.StartsWith((byte)'#'))
        .Select(line => line.Indent)
        .FirstOrDefault("");

    /// <summary>Replaces <paramref name="from"/> at the start of each line. A line that lacks it stays where it is.</summary>
    public List<LineContent> Shift(IReadOnlyList<LineContent> lines, string from, string to) =>
        Change(lines, indent => indent.StartsWith(from, StringComparison.Ordinal) ? to + indent[from.Length..] : indent);

    /// <summary>
    /// The same for text from elsewhere, in which every line is shifted. Where the text nests by spaces and the file by
    /// tabs, or the reverse, it takes the file's way.
    /// </summary>
    public List<LineContent> Adopt(IReadOnlyList<LineContent> lines, string to)
    {
        string from = OfFirst(lines);
        string unit = Movable(lines).Select(index => Inner(lines[index].Indent)).Where(inner => inner != "").MinBy(inner => inner.Length) ?? "";
        string? wanted = unit != "" && file.OwnIndentUnit is { } own && own[0] != unit[0] ? own : null;
        return Change(lines, indent => to + (wanted is null ? Inner(indent) : Inner(indent).Replace(unit, wanted, StringComparison.Ordinal)));

        string Inner(string indent) => indent[indent.AsSpan().CommonPrefixLength(from)..];
    }

    private List<LineContent> Change(IReadOnlyList<LineContent> lines, Func<string, string> change)
    {
        List<LineContent> changed = [.. lines];
        foreach (int index in Movable(lines))
        {
            string indent = lines[index].Indent;
            if (change(indent) is var wanted && wanted != indent)
            {
                changed[index] = lines[index].With([new Splice(new Extent(0, indent.Length), wanted)], file.Source.Form);
            }
        }

        return changed;
    }

    // The indexes of the lines that are not empty, and in no body of code.
    private IEnumerable<int> Movable(IReadOnlyList<LineContent> lines) =>
        new LineNesting(lines.Select(Typed), options).Lines.Where(line => line.Kind is not (LineKind.Empty or LineKind.Foreign)).Select(line => line.Number);

    private ReadOnlyMemory<byte> Typed(LineContent line) => file.Source.Grammar.FirstText(line.Text);
}
