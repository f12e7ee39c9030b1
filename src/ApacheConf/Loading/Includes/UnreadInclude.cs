namespace ApacheConf.Loading;

/// <summary>An include of something that the server may have, and a copy of it lacks.</summary>
/// <param name="Row">The <c>Include</c>.</param>
/// <param name="Path">The file, folder or pattern as the server knows it. Where a link leads there, its target.</param>
internal readonly record struct UnreadInclude(int Row, string Path);
