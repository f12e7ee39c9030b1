using ApacheConf.Directives.Values;
using ApacheConf.Editing;

namespace ApacheConf.Directives.Upgrading;

/// <summary>
/// An edit that is planned on one load and can be made on any other of the same text: first on a copy, to try it.
/// </summary>
/// <param name="Line">The line, in the load on which it was planned.</param>
/// <param name="Summary">A text that is equal for edits that do the same.</param>
/// <param name="Make">Makes the edit on the line's counterpart.</param>
internal sealed record LineEdit(Directive Line, string Summary, Action<Directive> Make)
{
    /// <summary>An edit that is to no line. It follows <see cref="Make"/>.</summary>
    private Action<ApacheConfig>? ThenMake { get; init; }

    public static LineEdit AddLink(Directive root, string path, string target) =>
        new(root, $"link {path}", _ => { }) { ThenMake = config => config.AddLink(path, target) };

    /// <summary>Comments above the line stay.</summary>
    public static LineEdit Remove(Directive line) => new(line, "remove", own => own.Remove());

    /// <summary>Also removes <see cref="NestedText.Above"/>. It must come before the removal of the line above that.</summary>
    public static LineEdit RemoveWithComments(Directive line) => new(line, "remove with comments", own =>
    {
        own.Editor.LinesAbove(own).ForEach(EditedFile.Remove);
        own.Remove();
    });

    public static LineEdit CommentOut(Directive line) => new(line, "comment out", own => own.CommentOut());

    public static LineEdit Rename(Directive line, string name) => new(line, $"rename {name}", own => own.Rename(name));

    public static LineEdit SetArguments(Directive line, params string[] words) =>
        new(line, $"set {string.Join(' ', words)}", own => own.SetArguments(words));

    public static LineEdit InsertAfter(Directive line, string text) => new(line, $"insert {text}", own => own.InsertTextAfter(Indented(text, own)));

    public static LineEdit InsertBefore(Directive line, string text) => new(line, $"precede {text}", own => own.InsertTextBefore(Indented(text, own)));

    public static LineEdit Append(Directive section, string text) => new(section, $"append {text}", own => own.AddText(Indented(text, own)));

    public static LineEdit Replace(Directive line, string text) => new(line, $"replace {text}", own => own.Editor.Replace(own, Indented(text, own)));

    /// <summary>Removes a section that other edits have left with nothing in it, not even a comment.</summary>
    public static LineEdit RemoveIfEmpty(Directive section) => new(section, "remove if empty", own =>
    {
        if (own.FirstChild is null && !NestedText.Of(own).Contains('#', StringComparison.Ordinal))
        {
            own.Remove();
        }
    });

    /// <summary>Makes edits in their order. A line that several includes bring is edited once.</summary>
    public static void MakeAll(IEnumerable<LineEdit> edits, ApacheConfig config)
    {
        LineEdit[] distinct = [.. edits.DistinctBy(edit => (StoredPlace.Of(edit.Line), edit.Summary))];
        foreach ((LineEdit edit, Directive? own) in distinct.Zip(EditableLines.Find([.. distinct.Select(edit => edit.Line)], config)))
        {
            edit.Make(own ?? throw new ApacheConfException([edit.Line.Diagnose(UpgradeProblems.NotLoadedYet())]));
            edit.ThenMake?.Invoke(config);
        }
    }

    // Planned text nests by tabs, and a file has its own step.
    private static string Indented(string text, Directive near)
    {
        string step = Editor.Of(near.View.Owner).IndentUnitAt(near);
        return NestedText.ChangeLines(text, line => string.Concat(Enumerable.Repeat(step, line.Length - line.TrimStart('\t').Length)) + line.TrimStart('\t'));
    }
}
