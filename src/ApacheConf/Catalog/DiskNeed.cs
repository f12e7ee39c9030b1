using ApacheConf.Files;

namespace ApacheConf.Catalog;

/// <summary>What must be on the disk at a directive's path.</summary>
/// <param name="Kind">A file or a folder.</param>
/// <param name="IsOfParent">Whether only the folder around the path must exist, as for a log.</param>
/// <param name="IsFatal">Whether httpd fails to start without it.</param>
internal sealed record DiskNeed(EntryKind Kind, bool IsOfParent = false, bool IsFatal = true)
{
    public static readonly DiskNeed File = new(EntryKind.File);
    public static readonly DiskNeed Folder = new(EntryKind.Folder);
    public static readonly DiskNeed Parent = new(EntryKind.Folder, IsOfParent: true);

    public static readonly Dictionary<string, DiskNeed> ByDirective = Table(
        (File, "LoadModule LoadFile TypesConfig RemoteIPInternalProxyList RemoteIPTrustedProxyList"),
        (File, "SSLCertificateFile SSLCertificateKeyFile SSLCertificateChainFile SSLCACertificateFile"),
        (File, "SSLCARevocationFile SSLCADNRequestFile SSLSessionTicketKeyFile SSLOCSPResponderCertificateFile"),
        (File, "SSLProxyCACertificateFile SSLProxyCARevocationFile SSLSRPVerifierFile"),
        (File, "SessionCryptoPassphraseFile"),
        (File, "SSLProxyMachineCertificateFile SSLProxyMachineCertificateChainFile JkWorkersFile JkMountFile"),
        (File, "MellonSPCertFile MellonSPPrivateKeyFile MellonSPMetadataFile MellonIdPMetadataFile"),
        (Folder, "ServerRoot DefaultRuntimeDir DocumentRoot ChrootDir CoreDumpDirectory CASCookiePath"),
        (Folder, "SSLCACertificatePath SSLCARevocationPath SSLCADNRequestPath SSLProxyCACertificatePath"),
        (Folder, "SSLProxyCARevocationPath SSLProxyMachineCertificatePath OIDCCacheDir OIDCMetadataDir"),
        (Parent, "ErrorLog CustomLog TransferLog GlobalLog ForensicLog JkLogFile SecAuditLog SecDebugLog"),
        (File with { IsFatal = false }, "AuthUserFile AuthGroupFile AuthzSVNAccessFile"),
        (File with { IsFatal = false }, "DispatcherConfig ShibConfig"),
        (Folder with { IsFatal = false }, "SVNPath SVNParentPath PassengerAppRoot WSGIPythonHome XSendFilePath"));

    private static Dictionary<string, DiskNeed> Table(params (DiskNeed Need, string Names)[] rows) => rows
        .SelectMany(row => row.Names.Split(' ').Select(name => KeyValuePair.Create(name, row.Need)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
