namespace ApacheConf.Directives;

/// <summary>What a <see cref="Completion"/> stands for.</summary>
public enum CompletionKind
{
    /// <summary>A directive's name.</summary>
    Directive,

    /// <summary>A section's name.</summary>
    Section,

    /// <summary>A word that a directive knows, or a flag of mod_rewrite.</summary>
    Keyword,

    /// <summary>A name for <c>${…}</c> or <c>%{…}</c>.</summary>
    Variable,

    /// <summary>A macro, a log format, a map or a balancer that the configuration defines.</summary>
    Name,

    /// <summary>A file's name.</summary>
    File,

    /// <summary>A folder's name.</summary>
    Folder,
}

/// <summary>One thing that may be typed at a place.</summary>
public sealed class Completion
{
    internal Completion(CompletionKind kind, string label, TextEdit edit, string? detail) => (Kind, Label, Edit, Detail) = (kind, label, edit, detail);

    /// <summary>What it stands for.</summary>
    public CompletionKind Kind { get; }

    /// <summary>The word to show.</summary>
    public string Label { get; }

    /// <summary>Puts it in place of what has been typed of the word. That may add a closing brace or bracket.</summary>
    public TextEdit Edit { get; }

    /// <summary>A few words on its meaning or its value; null where there are none.</summary>
    public string? Detail { get; }

    /// <summary>Returns the label.</summary>
    public override string ToString() => Label;
}
