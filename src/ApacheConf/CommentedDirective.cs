using ApacheConf.Editing;

namespace ApacheConf;

/// <summary>A directive or a whole section that stands in comments, as <see cref="Directive.CommentedOut"/> finds it.</summary>
public sealed class CommentedDirective
{
    private readonly Directive _section;
    private readonly EditedLine _first;

    internal CommentedDirective(Directive section, EditedLine first, Directive asRead)
    {
        (_section, _first, AsRead) = (section, first, asRead);
        Location = first.File.Locate(first);
    }

    /// <summary>The name as it is spelt, without angle brackets.</summary>
    public string Name => AsRead.Name;

    /// <summary>The arguments unquoted, and otherwise as typed.</summary>
    public IReadOnlyList<string> Arguments => AsRead.OriginalArguments;

    /// <summary>Where the comment stood when it was found.</summary>
    public SourceLocation Location { get; }

    internal Directive AsRead { get; }

    /// <summary>Takes one <c>#</c> off each of its lines. This is the reverse of <see cref="Directive.CommentOut"/>.</summary>
    /// <returns>The directive, which is now in the tree.</returns>
    /// <exception cref="InvalidOperationException">An edit has removed the comment, or turned it on already.</exception>
    public Directive Uncomment() => new CommentedLines(_section.Editor).Uncomment(_section, _first);

    /// <summary>Returns the name and the arguments.</summary>
    public override string ToString() => string.Join(' ', Arguments.Prepend(Name));
}
