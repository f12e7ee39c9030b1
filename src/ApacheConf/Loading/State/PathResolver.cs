using ApacheConf.Catalog;
using ApacheConf.Files;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Takes each path argument through its three steps: the first hook, ServerRoot, the second hook.</summary>
internal sealed class PathResolver(LoadOptions options, ServerState state)
{
    private bool HasHooks => options.PreTransformPath is not null || options.PostTransformPath is not null;

    public string[] Arguments(NodeTable nodes, int row) =>
        !options.ResolvePaths ? nodes.Words(row) : nodes.Resolved.GetValueOrDefault(row) ?? Resolve(nodes, row);

    /// <summary>False where <see cref="Arguments"/> are certain to be the row's words.</summary>
    public bool MayChange(NodeTable nodes, int row) =>
        options.ResolvePaths
        && (DefinitionOf(nodes, row)?.PathArguments is not null || nodes.Resolved.ContainsKey(row));

    public bool IsPath(NodeTable nodes, int row, int argument) =>
        IsPath(DefinitionOf(nodes, row), nodes.Words(row), argument);

    /// <summary>Calls the hooks for the rows from <paramref name="first"/> on, so that no query has to.</summary>
    public void CallHooks(NodeTable nodes, int first, int end, CancellationToken cancellation = default)
    {
        for (int row = first; HasHooks && options.ResolvePaths && row < end; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (DefinitionOf(nodes, row)?.PathArguments is not null && !nodes.Resolved.ContainsKey(row))
            {
                nodes.Resolved[row] = Resolve(nodes, row);
            }
        }
    }

    /// <summary>
    /// For a directive that the reader acts on: its one path, which <see cref="Arguments"/> then gives too.
    /// </summary>
    public string ResolveNow(NodeTable nodes, int row, string path)
    {
        string resolved = Transform(nodes, row, path, state.ServerRoot, state.ServerRoot);
        nodes.Resolved[row] = [resolved];
        return resolved;
    }

    /// <summary>All three steps, for a path that belongs to the row's directive.</summary>
    public string Transform(NodeTable nodes, int row, string path, string root, string? folder)
    {
        string? before = Hook(options.PreTransformPath, nodes, row, path, root);
        if (string.IsNullOrEmpty(before))
        {
            return NullDevice;
        }

        string? after = Hook(options.PostTransformPath, nodes, row, Absolute(before, folder), root);
        return string.IsNullOrEmpty(after) ? NullDevice : after;
    }

    /// <summary>The middle step alone. With no folder, a relative path stays relative.</summary>
    public string Absolute(string path, string? folder)
    {
        if (path.StartsWith("${", StringComparison.Ordinal) || ConfigPath.IsNullDevice(path, state.IsWindows))
        {
            return path;
        }

        path = state.IsWindows ? path.Replace('\\', '/') : path;

        // <Directory /> means every drive.
        if (path is ['/', not '/', ..])
        {
            path = state.Drive + path;
        }

        return folder is null && !ConfigPath.IsAbsolute(path) ? path : ConfigPath.Resolve(folder ?? "/", path);
    }

    /// <summary>
    /// The same for what starts with one of <see cref="Arguments"/>. Where a hook has moved that to this machine, it
    /// gets no drive.
    /// </summary>
    public string AbsoluteArgument(string path, string? folder) =>
        options.ResolvePaths && path is ['/', ..]
            ? ConfigPath.Resolve("/", path, state.IsWindows)
            : Absolute(path, folder);

    private string NullDevice => state.IsWindows ? "nul" : "/dev/null";

    private static string? Hook(Func<PathContext, string?>? hook, NodeTable nodes, int row, string path, string root) =>
        hook is null ? path : hook(new PathContext(nodes.NameOf(row).Text, path, root, nodes.Locate(row)));

    private static bool IsPath(DirectiveDefinition? definition, string[] words, int index)
    {
        if (definition?.PathArguments is not { } range || (definition.PathOnlyWhenAlone && words.Length > 1))
        {
            return false;
        }

        int start = Math.Max(0, range.Start.GetOffset(words.Length));
        int end = Math.Min(words.Length, range.End.GetOffset(words.Length));
        if (index < start || index >= end)
        {
            return false;
        }

        string word = words[index];
        return definition.Name switch
        {
            _ when word == "" || IsUrl(word) || (definition.NonPaths & NonPathOf(word)) != 0 => false,
            "Directory" => words[0] != "~",
            "ErrorLog" when word == "syslog" => false,
            "Alias" or "ScriptAlias" => words.Length > 1 || !word.Contains("%{", StringComparison.Ordinal),
            _ when word.Equals("none", StringComparison.OrdinalIgnoreCase) =>
                definition is { PathBase: PathBase.ServerRoot, PathOnlyWhenAlone: false },
            _ => true,
        };
    }

    private static NonPaths NonPathOf(string word) => word switch
    {
        ['|', ..] => NonPaths.Pipe,
        _ when word.StartsWith("syslog:", StringComparison.Ordinal) => NonPaths.Syslog,
        _ when word.StartsWith("pkcs11:", StringComparison.Ordinal) => NonPaths.Token,
        _ when word.StartsWith("engine:", StringComparison.Ordinal) => NonPaths.Token,
        _ => NonPaths.None,
    };

    // A scheme of one letter is a drive.
    private static bool IsUrl(string word)
    {
        int colon = word.IndexOf(':');
        return colon > 1
            && word.AsSpan(colon).StartsWith("://")
            && word[..colon].All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.');
    }

    private DirectiveDefinition? DefinitionOf(NodeTable nodes, int row) =>
        options.Dialect is null ? nodes.NameOf(row).DefinitionIn(options.Catalog) : null;

    private string[] Resolve(NodeTable nodes, int row)
    {
        string[] words = nodes.Words(row);
        if (DefinitionOf(nodes, row) is not { PathArguments: not null } definition)
        {
            return words;
        }

        // httpd applies most directives after it has read everything, so they see the last ServerRoot.
        string root = nodes[row].Has(NodeFlags.Consumed) ? state.ServerRootAt(row) : state.ServerRoot;
        string? folder = definition.PathBase switch
        {
            PathBase.ServerRoot => root,
            PathBase.RuntimeDir => state.RuntimeDir,
            _ => null,
        };
        string[] resolved = new string[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            resolved[i] = IsPath(definition, words, i) ? Transform(nodes, row, words[i], root, folder) : words[i];
        }

        return resolved;
    }
}
