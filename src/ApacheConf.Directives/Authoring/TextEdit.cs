namespace ApacheConf.Directives;

/// <summary>The replacement of a stretch of text.</summary>
public sealed class TextEdit
{
    internal TextEdit(SourceRange range, string newText) => (Range, NewText) = (range, newText);

    /// <summary>What goes. It is empty for an insertion.</summary>
    public SourceRange Range { get; }

    /// <summary>What comes in its place.</summary>
    public string NewText { get; }

    /// <summary>One edit, from the first line that differs to the last. Null where none does.</summary>
    internal static TextEdit? Of(FileChange change)
    {
        (string old, string @new) = (change.OldText, change.NewText);
        char lineEnd = old.Contains('\n') || !old.Contains('\r') ? '\n' : '\r';
        int start = old.AsSpan(0, old.AsSpan().CommonPrefixLength(@new)).LastIndexOf(lineEnd) + 1;
        int same = 0;
        while (same < Math.Min(old.Length, @new.Length) - start && old[^(same + 1)] == @new[^(same + 1)])
        {
            same++;
        }

        // An edit that ended inside a line could part a CR from its LF.
        int kept = old.AsSpan(old.Length - same).IndexOf(lineEnd) is >= 0 and var first ? same - first - 1 : 0;
        ReadOnlySpan<char> upToEnd = old.AsSpan(0, old.Length - kept);
        int line = old.AsSpan(0, start).Count(lineEnd) + 1;
        SourceRange range = new(change.TargetPath, line, 1, upToEnd.Count(lineEnd) + 1, upToEnd.Length - upToEnd.LastIndexOf(lineEnd));
        return old == @new ? null : new TextEdit(range, @new[start..^kept]);
    }
}
