using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>The checks that need the target machine's disk.</summary>
internal sealed class DiskRules(LoadedConfig config)
{
    private readonly Disk _disk = new(config.Options) { IgnoresCase = config.State.IsWindows };

    public IEnumerable<Diagnostic> Check(CancellationToken cancellation) => config.Written[0].FindDown([.. DiskNeed.ByDirective.Keys, .. EmbeddedPath.Directives])
        .Where(directive => directive.IsActive && !directive.IsSection)
        .SelectMany(directive =>
            {
                cancellation.ThrowIfCancellationRequested();
                return DiskNeed.ByDirective.ContainsKey(directive.Name) ? OfArguments(directive) : OfEmbedded(directive);
            })
        .OfType<Diagnostic>();

    private IEnumerable<Diagnostic?> OfArguments(Directive directive)
    {
        // httpd finds a bare library name on the system's search path.
        bool loads = directive.Is("LoadModule") || directive.Is("LoadFile");
        if (loads && directive.OriginalArguments is [.., var library] && !library.AsSpan().ContainsAny("/\\$"))
        {
            return [];
        }

        // It starts without a host's root.
        bool isHostRoot = directive.Is("DocumentRoot") && directive.Ancestors().Any(outer => outer.Is("VirtualHost"));
        DiskNeed need = isHostRoot ? DiskNeed.Folder with { IsFatal = false } : DiskNeed.ByDirective[directive.Name];

        // What some modules make of a relative path depends on the process.
        string? folder = directive.Definition?.PathBase == PathBase.None ? null : config.State.ServerRoot;
        return
            from index in Enumerable.Range(0, directive.Arguments.Count)
            where directive.IsPath(index)
            let path = config.Paths.AbsoluteArgument(directive.Arguments[index], folder)
            where ConfigPath.IsAbsolute(path)
            select Look(directive, path, need, index, part: null);
    }

    private IEnumerable<Diagnostic?> OfEmbedded(Directive directive)
    {
        if (EmbeddedPath.In(directive.Name, directive.Arguments) is not { } embedded)
        {
            return [];
        }

        // A database is one file or two, whose names only start with the path.
        DiskNeed need = embedded switch
        {
            { IsCreated: true } => DiskNeed.Parent with { IsFatal = false },
            { Scheme: "dbm" } => DiskNeed.Parent,
            _ => directive.Is("Mutex") ? DiskNeed.Folder : DiskNeed.File,
        };
        string root = config.State.ServerRoot;
        string written = directive.Arguments[embedded.Argument][embedded.Part];
        string path = config.Paths.Transform(directive.View.Nodes, directive.Index, written, root, root);
        return [Look(directive, path, need, embedded.Argument, embedded.Part)];
    }

    private Diagnostic? Look(Directive directive, string path, DiskNeed need, int index, Range? part)
    {
        // A device, such as /dev/urandom, is the running machine's and need not be in a copy of its disk.
        if (UnknownVariables.AreIn(path) || path.Begins("/dev/")
            || ConfigPath.IsNullDevice(path, config.State.IsWindows))
        {
            return null;
        }

        path = need.IsOfParent ? ConfigPath.Parent(path) : path;
        EntryKind found = _disk.Find(_disk.Absolute(path)).Kind;
        string kind = need.Kind == EntryKind.Folder ? "folder" : "file";
        return found == need.Kind || found == EntryKind.Failed
            ? null
            : directive.Diagnose(Findings.MissingOnDisk(directive.Name, path, kind, need.IsFatal), index, part);
    }
}
