using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Finds the directives and sections that stand in comments, and turns one on again.</summary>
internal sealed class CommentedLines(Editor editor)
{
    public List<CommentedDirective> Find(Directive section, string name)
    {
        List<CommentedDirective> found = [];
        HashSet<EditedLine> met = [];
        foreach (EditedLine line in editor.Passages.LinesOf(section.Index, withIncludedFiles: true).Select(line => line.Line))
        {
            if (!line.IsComment || met.Contains(line) || LinesFrom(line) is not { } lines)
            {
                continue;
            }

            // What a commented section holds is not on this level.
            met.UnionWith(lines);
            if (TagOf(line).Name.Equals(name, StringComparison.OrdinalIgnoreCase) && Read(lines) is { } directive)
            {
                found.Add(new CommentedDirective(section, line, directive));
            }
        }

        return found;
    }

    public Directive Uncomment(Directive section, EditedLine first)
    {
        PassageLine? place = editor.Passages.LinesOf(section.Index, withIncludedFiles: true).Find(line => line.Line == first);
        if (place is null || !first.IsComment || LinesFrom(first) is not { } lines)
        {
            throw new InvalidOperationException("This comment was removed, moved or turned on already.");
        }

        Directive made = editor.Insertion.Rewrite(editor.Gaps.Above(place), lines, WithoutMarks(lines))[0];
        if (RewriteTies.IsCondition(made) && first.CommentsAndBlanksBelow(crossesMarkers: true).Any(line => RewriteTies.IsRule(TagOf(line).Name)))
        {
            editor.Warnings.NoteStrayCondition(made);
        }

        return made;
    }

    private static Tag TagOf(EditedLine comment)
    {
        ReadOnlySpan<byte> text = comment.CommentText;
        int end = text.IndexOfAny(Scan.Whitespace);
        return TagGrammar.Parse(end < 0 ? text : text[..end]);
    }

    // The comment alone, or all the lines of the section that it opens. Null for a tag that has no partner.
    private static List<EditedLine>? LinesFrom(EditedLine first)
    {
        Tag tag = TagOf(first);
        if (tag.Kind == TagKind.Directive)
        {
            return [first];
        }

        int depth = 0;
        bool isHeader = tag.Kind == TagKind.Open && first.CommentText.EndsWith((byte)'>');
        for (EditedLine line = first; isHeader && line.IsCommentOrBlank; line = line.Next)
        {
            if (TagOf(line) is { Kind: not TagKind.Directive } inner && inner.Name.Equals(tag.Name, StringComparison.OrdinalIgnoreCase))
            {
                depth += inner.Kind == TagKind.Open ? 1 : -1;
            }

            if (depth == 0)
            {
                return first.Through(line);
            }
        }

        return null;
    }

    // In a section whose tags have no space after their marks, a sentence that has one was a comment before.
    private List<LineContent> WithoutMarks(List<EditedLine> lines)
    {
        bool hasSpace = CommentMarks.HasSpace(lines[0]);
        return lines.ConvertAll(line => !hasSpace && CommentMarks.HasSpace(line) && TagOf(line).Kind == TagKind.Directive && Read([line]) is null
            ? line.Content
            : CommentMarks.Removed(line, hasSpace));
    }

    // The first line, read with the variables of the load. Null where it is a sentence, which a line that was a node is not.
    private Directive? Read(List<EditedLine> lines)
    {
        string text = string.Concat(lines.Select(line => Encoding.UTF8.GetString(CommentMarks.Removed(line, spaceToo: false).Text.Span)));
        Directive? directive = Loading.Loader.FromComment(editor.Tree.Owner, text).Written[Node.Root].FirstChild;
        bool isSentence = directive is { IsSection: false } && lines[0].Rows.Count == 0 && Prose.Is(directive, CommentMarks.HasSpace(lines[0]));
        return isSentence ? null : directive;
    }
}
