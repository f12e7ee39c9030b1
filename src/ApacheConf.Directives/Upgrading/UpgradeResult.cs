namespace ApacheConf.Directives;

/// <summary>What an upgrade has left to do. Its edits are in <see cref="ApacheConfig.GetChanges"/>.</summary>
public sealed class UpgradeResult
{
    internal UpgradeResult(IReadOnlyList<LeftLine> left, long tried, IReadOnlyList<Diagnostic> diagnostics) =>
        (Left, Tried, Diagnostics) = (left, tried, diagnostics);

    /// <summary>The lines that were not upgraded, by file and line.</summary>
    public IReadOnlyList<LeftLine> Left { get; }

    /// <summary>How many requests were put to both the old and the new text. That is a search, and no proof for all requests.</summary>
    public long Tried { get; }

    /// <summary>Warnings of edits that deserve a look, and of files that were not seen. Their places are those before the edits.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
