using ApacheConf.Editing;

namespace ApacheConf;

// Each edit either happens whole or throws and changes nothing:
// ArgumentException for a name or value that cannot be written, ApacheConfException for a place that cannot be
// edited or text that does not parse, InvalidOperationException for a node of Effective or one that was removed
// or is from before a reload.
public sealed partial class Directive
{
    internal Editor Editor
    {
        get
        {
            RequireEditable();
            return Editor.Of(View.Owner);
        }
    }

    /// <summary>The same as <see cref="Source"/>, for a line that is still in its file.</summary>
    internal Directive PresentSource =>
        Source.Row.Has(Tree.NodeFlags.Removed) ? throw new InvalidOperationException($"This {Name} was removed.") : Source;

    /// <summary>Adds a directive at the end of this section; on the root, at the end of the main file.</summary>
    /// <param name="name">The directive's name.</param>
    /// <param name="arguments">
    /// The values, which are quoted as needed. <c>${NAME}</c> stays a variable: httpd has no escape for it.
    /// </param>
    /// <returns>The new directive.</returns>
    public Directive Add(string name, params string[] arguments) =>
        Editor.Insert(this, Placement.Inside, NewLines.Directive(name, arguments, Editor.WouldSplit))[0];

    /// <summary>Adds an empty section at the end of this section.</summary>
    /// <returns>The new section.</returns>
    public Directive AddSection(string name, params string[] arguments) =>
        Editor.Insert(this, Placement.Inside, NewLines.Section(name, arguments, Editor.WouldSplit))[0];

    /// <summary>
    /// Adds configuration text, comments included, at the end of this section. Its sections must balance.
    /// </summary>
    /// <returns>The new directives of the text's top level.</returns>
    public IReadOnlyList<Directive> AddText(string text) =>
        Editor.Insert(this, Placement.Inside, NewLines.Parsed(text));

    /// <summary>Adds a directive before this one and its <see cref="Comments"/>, but not above a <c># END</c> marker.</summary>
    /// <returns>The new directive.</returns>
    public Directive InsertBefore(string name, params string[] arguments) =>
        Editor.Insert(this, Placement.Before, NewLines.Directive(name, arguments, Editor.WouldSplit))[0];

    /// <summary>Adds a directive after this one.</summary>
    /// <returns>The new directive.</returns>
    public Directive InsertAfter(string name, params string[] arguments) =>
        Editor.Insert(this, Placement.After, NewLines.Directive(name, arguments, Editor.WouldSplit))[0];

    /// <summary>Adds configuration text before this directive and its <see cref="Comments"/>.</summary>
    /// <returns>The new directives of the text's top level.</returns>
    public IReadOnlyList<Directive> InsertTextBefore(string text) =>
        Editor.Insert(this, Placement.Before, NewLines.Parsed(text));

    /// <summary>Adds configuration text after this directive.</summary>
    /// <returns>The new directives of the text's top level.</returns>
    public IReadOnlyList<Directive> InsertTextAfter(string text) =>
        Editor.Insert(this, Placement.After, NewLines.Parsed(text));

    /// <summary>
    /// Changes the directive that takes effect in this section, looking into true conditions and included files, or
    /// adds one. Where uses stand side by side, as with <c>SetEnv</c> or <c>Header</c>, it is the one for the same
    /// variable or header. Of several that all count, as with <c>Listen</c>, it is the one that shares the most leading
    /// arguments. Where the first match wins, as with <c>ProxyPass</c>, the line goes before any that would hide it.
    /// </summary>
    /// <returns>The changed or new directive.</returns>
    /// <exception cref="ApacheConfException">Several lines could be meant. The message lists them.</exception>
    public Directive Set(string name, params string[] arguments) => Editor.Set(this, name, arguments);

    /// <summary>
    /// Replaces the arguments. One that equals its present value, as typed or as resolved, keeps its spelling.
    /// </summary>
    /// <returns>This directive.</returns>
    public Directive SetArguments(params string[] arguments)
    {
        Editor.SetArguments(this, arguments);
        return this;
    }

    /// <summary>Changes the name, in a section's closing tag too.</summary>
    /// <returns>This directive.</returns>
    public Directive Rename(string name)
    {
        Editor.Rename(this, name);
        return this;
    }

    /// <summary>Deletes the directive's lines, or the whole section's. Comments above it stay.</summary>
    /// <remarks>So do a <c>RewriteRule</c>'s conditions. The typed rule's <c>Remove</c> takes them along.</remarks>
    public void Remove() => Editor.Removal.Remove(Index, keepAsComment: false);

    /// <summary>
    /// Takes one value out of a line that lists several, as <c>b</c> out of <c>ServerAlias a b</c>. A line whose list
    /// is then empty is removed.
    /// </summary>
    /// <param name="value">The value, as typed or as resolved.</param>
    /// <returns>Whether the line had the value.</returns>
    /// <exception cref="ApacheConfException">
    /// The argument is no part of a list, as the type in <c>AddType</c>.
    /// </exception>
    public bool RemoveValue(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return Editor.RemoveValue(this, value);
    }

    /// <summary>
    /// Puts <c>#</c> before the directive's lines, or the whole section's, and so takes it out of the tree.
    /// </summary>
    public void CommentOut() => Editor.Removal.Remove(Index, keepAsComment: true);

    internal void RequireEditable()
    {
        if (View.Owner.IsRetired)
        {
            throw new InvalidOperationException(
                "This directive is from before Reload(), or its new file was removed, so no save would write the edit. Find it again in Root.");
        }

        if (View.IsEffective)
        {
            throw new InvalidOperationException(
                "Effective cannot be edited. Go through this directive's Source, as in host.Section.Source.Add(...).");
        }

        _ = PresentSource;
    }
}
