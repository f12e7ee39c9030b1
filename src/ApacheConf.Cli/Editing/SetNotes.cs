using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Editing;

/// <summary>Says where <c>set</c> replaces something that httpd could have held beside the new line.</summary>
internal static class SetNotes
{
    /// <param name="line">The line after the edit.</param>
    /// <param name="old">Its arguments before.</param>
    public static IReadOnlyList<string> OnReplacing(Directive line, string[] old)
    {
        string[] gone = [.. old.Except(line.Arguments)];
        if (gone.Length == 0 || !LosesAnItem(line, old, gone))
        {
            return [];
        }

        string finding = $"this replaces '{line.Name} {string.Join(' ', old)}' at {Display.Place(line)}.";
        return [$"{finding} To keep both, use add instead of set."];
    }

    // The library knows how a directive's lines combine. It is asked on a copy that has the old line twice: there it
    // adds a third if each line is an item, and refuses if the lines make one list or it does not know them.
    private static bool LosesAnItem(Directive line, string[] old, string[] gone)
    {
        bool startsAnew = gone[0] == old[0];
        try
        {
            Directive copy = Snippet.Parse("");
            copy.Add(line.Name, old);
            Directive second = copy.Add(line.Name, old);
            copy.Set(line.Name, [.. line.Arguments]);
            return copy.Children.Count > 2 && (startsAnew || second.RemoveValue(gone[0]));
        }
        catch (Exception refusal) when (refusal is ApacheConfException or ArgumentException)
        {
            // An unknown directive's first argument may be a key, as it is for JkMount.
            return DirectiveCatalog.Default.Find(line.Name) is null && startsAnew && old.Length > 1;
        }
    }
}
