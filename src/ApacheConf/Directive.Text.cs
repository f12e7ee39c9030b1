using ApacheConf.Editing;
using ApacheConf.Tree;

namespace ApacheConf;

// The edits that work on the text as it is stored, comments included. They throw as those of Directive.Edits.cs do.
public sealed partial class Directive
{
    /// <summary>
    /// The lines as they now stand in the file, from the comments directly above to a section's closing tag. Variables,
    /// quotes, continuations and indentation are as typed. On the root, the whole main file.
    /// </summary>
    /// <exception cref="ApacheConfException">A macro made the line, or the section is not closed.</exception>
    public string GetText() => Index == Node.Root ? Query(editor => editor.TextOfMainFile()) : TextOf([this]);

    /// <summary>Puts a copy of <see cref="GetText"/>, indented to fit, before a directive and its comments.</summary>
    /// <param name="anchor">A directive of any file, also of another configuration.</param>
    /// <returns>The copy.</returns>
    /// <exception cref="ApacheConfException">The other file's encoding cannot hold the text, or a macro made a line.</exception>
    public Directive CopyBefore(Directive anchor) => Copy([this], anchor, Placement.Before);

    /// <summary>Puts a copy after a directive, or after a whole section.</summary>
    /// <inheritdoc cref="CopyBefore"/>
    public Directive CopyAfter(Directive anchor) => Copy([this], anchor, Placement.After);

    /// <summary>Puts a copy at the end of a section, or of the file whose root that is.</summary>
    /// <returns>The copy.</returns>
    /// <inheritdoc cref="CopyBefore" path="/exception"/>
    public Directive CopyInto(Directive section) => Copy([this], section, Placement.Inside);

    /// <summary>Moves this directive and the comments directly above it before another directive and its comments.</summary>
    /// <param name="anchor">A directive of any file of this configuration.</param>
    /// <returns>This directive. It and those inside it stay the same objects. What an <c>Include</c> brings returns with a reload.</returns>
    /// <exception cref="ApacheConfException">A copy would be refused, or the place is inside this directive.</exception>
    public Directive MoveBefore(Directive anchor) => Move([this], anchor, Placement.Before);

    /// <summary>Moves this directive and its comments after a directive, or after a whole section.</summary>
    /// <inheritdoc cref="MoveBefore"/>
    public Directive MoveAfter(Directive anchor) => Move([this], anchor, Placement.After);

    /// <summary>Moves this directive and its comments to the end of a section, or of the file whose root that is.</summary>
    /// <returns>This directive. It and those inside it stay the same objects. What an <c>Include</c> brings returns with a reload.</returns>
    /// <inheritdoc cref="MoveBefore" path="/exception"/>
    public Directive MoveInto(Directive section) => Move([this], section, Placement.Inside);

    /// <summary>
    /// The text between <c># BEGIN name</c> and <c># END name</c> in this section or its true conditions, without the
    /// markers' indentation and with LF for line ends. Included files are not searched.
    /// </summary>
    /// <returns>Null where there is neither marker.</returns>
    /// <exception cref="ApacheConfException">A marker is missing or doubled.</exception>
    public string? GetBlock(string name) => Query(editor => new Blocks(editor).Get(Source.Index, name));

    /// <summary>
    /// Replaces the text of the block that <see cref="GetBlock"/> finds, or adds the block at the end of this section.
    /// Where the block has that text already, nothing changes.
    /// </summary>
    /// <returns>The directives of the block's top level.</returns>
    /// <exception cref="ApacheConfException">A marker is missing or doubled, or the text's sections do not balance.</exception>
    public IReadOnlyList<Directive> SetBlock(string name, string text) => new Blocks(Editor).Set(Index, name, text);

    /// <summary>Deletes the block that <see cref="GetBlock"/> finds, with its markers.</summary>
    /// <returns>Whether there was one.</returns>
    /// <exception cref="ApacheConfException">A marker is missing or doubled.</exception>
    public bool RemoveBlock(string name) => new Blocks(Editor).Remove(Index, name);

    /// <summary>
    /// The directives and sections of that name that stand in comments: in this section, its true conditions and its
    /// included files. A comment that reads as a sentence is passed over.
    /// </summary>
    /// <param name="name">The name, in any case.</param>
    /// <param name="arguments">What the arguments must start with, as for <see cref="Lookup"/>.</param>
    /// <example><code>config.Root.CommentedOut("LoadModule", "ssl_module").First().Uncomment();</code></example>
    public IEnumerable<CommentedDirective> CommentedOut(string name, params string[] arguments)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(arguments);
        return Query(editor => new CommentedLines(editor).Find(Source, name))
            .FindAll(found => found.AsRead.Parent!.Lookup(name, arguments).Contains(found.AsRead));
    }

    /// <summary>The text of directives that are edited as one.</summary>
    internal static string TextOf(IReadOnlyList<Directive> unit) =>
        unit[0].Query(editor => editor.ExcerptOf([.. unit.Select(line => line.Source)]).Text());

    /// <summary>Copies directives that are edited as one, and gives the copy of the last.</summary>
    internal static Directive Copy(IReadOnlyList<Directive> unit, Directive anchor, Placement placement)
    {
        ArgumentNullException.ThrowIfNull(anchor);
        return new Transfer([.. unit.Select(line => line.PresentSource)], anchor, placement).Copy();
    }

    internal static Directive Move(IReadOnlyList<Directive> unit, Directive anchor, Placement placement)
    {
        ArgumentNullException.ThrowIfNull(anchor);
        unit[^1].RequireEditable();
        new Transfer(unit, anchor, placement).Move();
        return unit[^1];
    }

    // Any number of threads may ask, and the editor makes a line when it is first asked for.
    private T Query<T>(Func<Editor, T> question)
    {
        Editor editor = Editor.Of(PresentSource.View.Owner);
        lock (editor.Map)
        {
            return question(editor);
        }
    }
}
