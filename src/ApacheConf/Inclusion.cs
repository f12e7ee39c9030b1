namespace ApacheConf;

/// <summary>One reading of one file.</summary>
public sealed class Inclusion
{
    internal Inclusion(string file, Directive? origin, Inclusion? parent)
    {
        File = file;
        Origin = origin;
        Parent = parent;
    }

    /// <summary>The file's path, as in <see cref="SourceLocation.File"/>.</summary>
    public string File { get; }

    /// <summary>The <c>Include</c> in <see cref="ApacheConfig.Root"/> that asked for it; null for a file that the program named.</summary>
    public Directive? Origin { get; }

    /// <summary>The reading during which <see cref="Origin"/> was met.</summary>
    public Inclusion? Parent { get; }
}
