namespace ApacheConf.Directives;

/// <summary>Edits that an editor can offer as one step.</summary>
public sealed class QuickFix
{
    internal QuickFix(string title, params TextEdit[] edits) => (Title, Edits) = (title, edits);

    /// <summary>What it does, for a menu.</summary>
    public string Title { get; }

    /// <summary>They do not overlap, and each has its range in the text before any of them.</summary>
    public IReadOnlyList<TextEdit> Edits { get; }

    /// <summary>Returns the title.</summary>
    public override string ToString() => Title;
}
