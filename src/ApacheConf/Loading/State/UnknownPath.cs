namespace ApacheConf.Loading;

/// <summary>Something that the server may have, and a copy of it lacks.</summary>
/// <param name="Row">The <c>Include</c> or <c>&lt;IfFile&gt;</c> that names it, or the root for a main file.</param>
/// <param name="Path">The file, folder or pattern as the server knows it. Where a link leads there, its target.</param>
/// <param name="IsTested">Whether an <c>&lt;IfFile&gt;</c> asked for it, and it was taken to exist.</param>
internal readonly record struct UnknownPath(int Row, string Path, bool IsTested = false);
