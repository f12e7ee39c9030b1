namespace ApacheConf;

/// <summary>
/// What <see cref="LoadOptions.PreTransformPath"/> and <see cref="LoadOptions.PostTransformPath"/> are told about a
/// path.
/// </summary>
public sealed class PathContext
{
    /// <summary>Makes a context, such as to test a hook with.</summary>
    public PathContext(string directiveName, string path, string serverRoot, SourceLocation location)
    {
        ArgumentNullException.ThrowIfNull(directiveName);
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(serverRoot);
        ArgumentNullException.ThrowIfNull(location);
        DirectiveName = directiveName;
        Path = path;
        ServerRoot = serverRoot;
        Location = location;
    }

    /// <summary>The directive's name as it is spelt in the file. Compare it without case.</summary>
    public string DirectiveName { get; }

    /// <summary>The path, unquoted and with variables expanded, as the step before left it.</summary>
    public string Path { get; }

    /// <summary>The folder against which this path is made absolute, after the hooks have seen it too.</summary>
    public string ServerRoot { get; }

    /// <summary>Where the directive is.</summary>
    public SourceLocation Location { get; }
}
