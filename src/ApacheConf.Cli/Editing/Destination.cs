using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Editing;

/// <summary>The place at which <c>add</c> puts its lines.</summary>
internal sealed class Destination(Directive anchor, Side side)
{
    public IReadOnlyList<Directive> AddText(string text) => side switch
    {
        Side.Before => anchor.InsertTextBefore(text),
        Side.After => anchor.InsertTextAfter(text),
        _ => anchor.AddText(text),
    };

    /// <param name="comment">Comment lines to stand directly above it, or nothing.</param>
    /// <param name="name">Its name.</param>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="isSection">Whether it is an empty section.</param>
    public void AddDirective(string comment, string name, string[] arguments, bool isSection)
    {
        if (side == Side.Inside)
        {
            Append(comment, name, arguments, isSection);
            return;
        }

        if (isSection)
        {
            // The library puts a section beside a line only as text, so one is made elsewhere for its quoting.
            AddText(comment + Snippet.Parse("").AddSection(name, arguments));
            return;
        }

        Directive added = side == Side.Before
            ? anchor.InsertBefore(name, arguments)
            : anchor.InsertAfter(name, arguments);
        if (comment != "")
        {
            added.InsertTextBefore(comment);
        }
    }

    // The comment goes first: inserted afterwards, it would land above the comments that ended the section.
    private void Append(string comment, string name, string[] arguments, bool isSection)
    {
        if (comment != "")
        {
            anchor.AddText(comment);
        }

        if (isSection)
        {
            anchor.AddSection(name, arguments);
        }
        else
        {
            anchor.Add(name, arguments);
        }
    }
}
