using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>The checks that need the target machine's disk.</summary>
internal static class DiskRules
{
    private static readonly string[] Logs = ["ErrorLog", "CustomLog", "TransferLog", "GlobalLog"];
    private static readonly string[] Folders = ["ServerRoot", "DefaultRuntimeDir", "DocumentRoot", "SSLCACertificatePath", "SSLCARevocationPath", "SSLProxyCACertificatePath"];
    private static readonly string[] Files =
    [
        "LoadModule", "LoadFile", "SSLCertificateFile", "SSLCertificateKeyFile", "SSLCertificateChainFile", "SSLCACertificateFile", "SSLCARevocationFile",
        "SSLProxyCACertificateFile", "SSLProxyMachineCertificateFile", "SSLSessionTicketKeyFile", "TypesConfig", "AuthUserFile", "AuthGroupFile",
    ];

    public static IEnumerable<Diagnostic> Check(LoadedConfig config)
    {
        Disk disk = new(config.Options) { IgnoresCase = config.State.IsWindows };
        foreach (Directive directive in config.Written[0].FindDown([.. Logs, .. Folders, .. Files]).Where(directive => directive.IsActive))
        {
            for (int i = 0; i < directive.Arguments.Count; i++)
            {
                string path = config.Paths.AbsoluteArgument(directive.Arguments[i], config.State.ServerRoot);
                if (!directive.IsPath(i) || ValueRules.HasVariable(path) || ConfigPath.IsNullDevice(path, config.State.IsWindows))
                {
                    continue;
                }

                bool isLog = Logs.Any(directive.Is);
                bool wantsFolder = isLog || Folders.Any(directive.Is);
                path = isLog ? ConfigPath.Parent(path) : path;
                DiskEntry entry = disk.Find(disk.Absolute(path));

                // httpd finds a bare library name on the system's search path, and starts without a host's root or a password file.
                bool searched = directive.Name.StartsWith("Load", StringComparison.OrdinalIgnoreCase) && !directive.OriginalArguments[^1].AsSpan().ContainsAny("/\\$");
                bool fatal = !directive.Name.StartsWith("Auth", StringComparison.OrdinalIgnoreCase) && !(directive.Is("DocumentRoot") && directive.Ancestors().Any(outer => outer.Is("VirtualHost")));
                if (entry.Kind != EntryKind.Failed && entry.Kind != (wantsFolder ? EntryKind.Folder : EntryKind.File) && !searched)
                {
                    yield return directive.Diagnose(Findings.MissingOnDisk(directive.Name, path, wantsFolder ? "folder" : "file", fatal), i);
                }
            }
        }
    }
}
