using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>The checks that need the target machine's disk.</summary>
internal sealed class DiskRules(LoadedConfig config)
{
    private static readonly Dictionary<string, Need> Needs = Table(
        (Need.File, "LoadModule LoadFile TypesConfig RemoteIPInternalProxyList RemoteIPTrustedProxyList"),
        (Need.File, "SSLCertificateFile SSLCertificateKeyFile SSLCertificateChainFile SSLCACertificateFile"),
        (Need.File, "SSLCARevocationFile SSLCADNRequestFile SSLSessionTicketKeyFile SSLOCSPResponderCertificateFile"),
        (Need.File, "SSLProxyCACertificateFile SSLProxyCARevocationFile SSLSRPVerifierFile"),
        (Need.File, "SessionCryptoPassphraseFile"),
        (Need.File, "SSLProxyMachineCertificateFile SSLProxyMachineCertificateChainFile JkWorkersFile JkMountFile"),
        (Need.File, "MellonSPCertFile MellonSPPrivateKeyFile MellonSPMetadataFile MellonIdPMetadataFile"),
        (Need.Folder, "ServerRoot DefaultRuntimeDir DocumentRoot ChrootDir CoreDumpDirectory CASCookiePath"),
        (Need.Folder, "SSLCACertificatePath SSLCARevocationPath SSLCADNRequestPath SSLProxyCACertificatePath"),
        (Need.Folder, "SSLProxyCARevocationPath SSLProxyMachineCertificatePath OIDCCacheDir OIDCMetadataDir"),
        (Need.Parent, "ErrorLog CustomLog TransferLog GlobalLog ForensicLog JkLogFile SecAuditLog SecDebugLog"),
        (Need.File with { IsFatal = false }, "AuthUserFile AuthGroupFile AuthzSVNAccessFile"),
        (Need.File with { IsFatal = false }, "DispatcherConfig ShibConfig"),
        (Need.Folder with { IsFatal = false }, "SVNPath SVNParentPath PassengerAppRoot WSGIPythonHome XSendFilePath"));

    private readonly Disk _disk = new(config.Options) { IgnoresCase = config.State.IsWindows };

    public IEnumerable<Diagnostic> Check() => config.Written[0].FindDown([.. Needs.Keys, .. EmbeddedPath.Directives])
        .Where(directive => directive.IsActive && !directive.IsSection)
        .SelectMany(directive => Needs.ContainsKey(directive.Name) ? OfArguments(directive) : OfEmbedded(directive))
        .OfType<Diagnostic>();

    private static Dictionary<string, Need> Table(params (Need Need, string Names)[] rows) => rows
        .SelectMany(row => row.Names.Split(' ').Select(name => KeyValuePair.Create(name, row.Need)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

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
        Need need = isHostRoot ? Need.Folder with { IsFatal = false } : Needs[directive.Name];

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
        Need need = embedded switch
        {
            { IsCreated: true } => Need.Parent with { IsFatal = false },
            { Scheme: "dbm" } => Need.Parent,
            _ => directive.Is("Mutex") ? Need.Folder : Need.File,
        };
        string root = config.State.ServerRoot;
        string written = directive.Arguments[embedded.Argument][embedded.Part];
        string path = config.Paths.Transform(directive.View.Nodes, directive.Index, written, root, root);
        return [Look(directive, path, need, embedded.Argument, embedded.Part)];
    }

    private Diagnostic? Look(Directive directive, string path, Need need, int index, Range? part)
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

    /// <summary>What must be at a path, or above it, and whether httpd fails to start without it.</summary>
    private sealed record Need(EntryKind Kind, bool IsOfParent = false, bool IsFatal = true)
    {
        public static Need File { get; } = new(EntryKind.File);

        public static Need Folder { get; } = new(EntryKind.Folder);

        public static Need Parent { get; } = new(EntryKind.Folder, IsOfParent: true);
    }
}
