namespace ApacheConf.Catalog;

/// <summary>What a second use of a directive, with the same key and in the same section, does to the first.</summary>
internal enum DirectiveKind
{
    /// <summary>The directive is not in the table.</summary>
    Unknown,

    /// <summary>The last use wins, as with <c>Timeout</c>, or <c>SetEnv</c> for one variable.</summary>
    Replaces,

    /// <summary>The first use that matches wins, as with <c>Alias</c>.</summary>
    FirstWins,

    /// <summary>Each use is an item of its own, as with <c>Listen</c>.</summary>
    Accumulates,

    /// <summary>The uses make up one value together, as with <c>DirectoryIndex</c>.</summary>
    Joins,
}
