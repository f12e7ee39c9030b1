using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>
/// Pairs the tags of one text as its author sees them: nothing is included, expanded or decided. A load cannot serve for
/// that, since it has no nodes for comments, closing tags or the body of a macro. Any text is valid, also a half-typed one.
/// </summary>
internal sealed class LineNesting
{
    // A search for the section that a tag closes goes no further up, so that it is quick on any text.
    private const int MaxSectionsLeftOpen = 32;

    private readonly LoadOptions _options;
    private readonly List<NestedLine> _lines = [];
    private NestedLine? _open;

    // The line that started text in another language, while that lasts.
    private NestedLine? _foreignStart;

    /// <param name="typed">Each logical line, joined and trimmed.</param>
    /// <param name="options">The options of the load.</param>
    public LineNesting(IEnumerable<ReadOnlyMemory<byte>> typed, LoadOptions options)
    {
        _options = options;
        foreach (ReadOnlyMemory<byte> text in typed)
        {
            NestedLine line = new(_lines.Count, text);
            line.PutInto(_open);
            _lines.Add(line);
            Take(line);
        }

        Unbalanced ??= _open is null ? null : new Imbalance(_open, null);
    }

    public IReadOnlyList<NestedLine> Lines => _lines;

    /// <summary>The first fault; null where all tags pair up. A macro may leave a section open, or close another's.</summary>
    public Imbalance? Unbalanced { get; private set; }

    private static bool EndsForeign(NestedLine start, ReadOnlySpan<byte> line) => start.Role switch
    {
        Role.Pod => ForeignText.EndsPod(line),
        Role.Perl => Ascii.EqualsIgnoreCase(line, "</Perl>"u8),
        Role.Lua => ForeignText.ClosesLua(line, start.Name),
        _ => false,
    };

    private void Take(NestedLine line)
    {
        ReadOnlySpan<byte> text = line.Typed.Span;
        if (_foreignStart is { } start)
        {
            _foreignStart = EndsForeign(start, text) ? null : start;
            if (_foreignStart is not null || start.Role == Role.Pod)
            {
                line.Kind = LineKind.Foreign;
                return;
            }
        }

        if (text is [] or [(byte)'#', ..])
        {
            line.Kind = text.IsEmpty ? LineKind.Empty : LineKind.Comment;
            return;
        }

        Tag tag = TagGrammar.Parse(WordGrammar.Standard.First(text).Bytes(text));
        line.Name = tag.Name;
        line.Kind = tag.Kind switch { TagKind.Open => LineKind.Open, TagKind.Close => LineKind.Close, _ => LineKind.Directive };
        if (line.Kind == LineKind.Close)
        {
            Close(line);
            return;
        }

        line.Role = Roles.Of(tag.Name, line.Kind == LineKind.Open, _options);
        _open = line.Kind == LineKind.Open ? line : _open;
        _foreignStart = line.Role is Role.Perl or Role.Lua or Role.Pod or Role.End ? line : null;
    }

    private void Close(NestedLine line)
    {
        NestedLine? header = SectionClosedBy(line);
        if ((header is null || header != _open) && line.Macro is null)
        {
            Unbalanced ??= new Imbalance(_open, line);
        }

        if (header is not null)
        {
            (header.Partner, line.Partner) = (line, header);
            line.PutInto(header.Section);
            _open = header.Section;
        }
    }

    private NestedLine? SectionClosedBy(NestedLine line)
    {
        NestedLine? section = _open;
        for (int leftOpen = 0; section is not null && leftOpen <= MaxSectionsLeftOpen; leftOpen++)
        {
            if (section.Name.Equals(line.Name, StringComparison.OrdinalIgnoreCase))
            {
                return section;
            }

            section = section.Role == Role.Macro ? null : section.Section;
        }

        return null;
    }

    /// <summary>A section that is never closed, a tag that closes nothing, or a tag that meets the wrong section.</summary>
    internal sealed record Imbalance(NestedLine? Open, NestedLine? Close);
}
