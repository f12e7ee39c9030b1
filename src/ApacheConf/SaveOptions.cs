namespace ApacheConf;

/// <summary>How <see cref="ApacheConfig.Save(SaveOptions)"/> writes.</summary>
public sealed record SaveOptions
{
    /// <summary>
    /// Writes into each file rather than renaming a new one over it. That works for a file that is a bind mount, has
    /// another owner or lies in a read-only folder, but a reader or a crash can meet half a file.
    /// </summary>
    public bool InPlace { get; init; }

    /// <summary>
    /// A file on this machine that gets all that <see cref="ApacheConfig.Undo"/> needs, before anything else is
    /// written. It replaces an earlier one, and only its owner may read it.
    /// </summary>
    public string? UndoFile { get; init; }
}
