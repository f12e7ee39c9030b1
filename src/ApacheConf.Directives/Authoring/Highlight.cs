namespace ApacheConf.Directives;

/// <summary>What a <see cref="Highlight"/> is.</summary>
public enum HighlightKind
{
    /// <summary>A comment.</summary>
    Comment,

    /// <summary>A directive's name.</summary>
    Directive,

    /// <summary>The name in an opening or closing tag.</summary>
    Section,

    /// <summary>An argument in quotes.</summary>
    Quoted,

    /// <summary>An argument that is a number.</summary>
    Number,

    /// <summary>A <c>${…}</c> or <c>%{…}</c>, or a name that the configuration defines.</summary>
    Variable,

    /// <summary><c>On</c>, <c>Off</c>, or the flags of a rewrite rule.</summary>
    Keyword,

    /// <summary>A whole line that httpd passes over, since a condition around it is false.</summary>
    Inactive,
}

/// <summary>A piece of one line that gets a colour.</summary>
public sealed class Highlight
{
    internal Highlight(HighlightKind kind, SourceRange range) => (Kind, Range) = (kind, range);

    /// <summary>What it is.</summary>
    public HighlightKind Kind { get; }

    /// <summary>Where it is.</summary>
    public SourceRange Range { get; }
}
