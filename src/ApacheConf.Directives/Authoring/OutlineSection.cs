namespace ApacheConf.Directives;

/// <summary>A section, as an editor lists and folds it.</summary>
public sealed class OutlineSection
{
    internal OutlineSection(string name, string detail, SourceRange range, SourceRange tagRange, IReadOnlyList<OutlineSection> children) =>
        (Name, Detail, Range, TagRange, Children) = (name, detail, range, tagRange, children);

    /// <summary>A virtual host's <c>ServerName</c>. For any other section, what its tag says, such as <c>Directory /srv</c>.</summary>
    public string Name { get; }

    /// <summary>For a host that has a name, what its tag says; else empty.</summary>
    public string Detail { get; }

    /// <summary>From the opening tag to the closing one, or to the section's last line where that is missing.</summary>
    public SourceRange Range { get; }

    /// <summary>The opening tag.</summary>
    public SourceRange TagRange { get; }

    /// <summary>The sections directly inside.</summary>
    public IReadOnlyList<OutlineSection> Children { get; }

    /// <summary>Returns the name.</summary>
    public override string ToString() => Name;
}
