using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Ssl;

/// <summary>A line that a host must have for TLS.</summary>
/// <param name="Name">The directive.</param>
/// <param name="Value">Its argument.</param>
/// <param name="Replaces">The host's present line; null where one is added.</param>
internal sealed record NeededLine(string Name, string Value, Directive? Replaces);

/// <summary>Works out which lines of a host must change for it to serve one certificate.</summary>
internal static class CertificateLines
{
    private const string Engine = "SSLEngine";
    private const string Certificate = "SSLCertificateFile";
    private const string Key = "SSLCertificateKeyFile";

    /// <summary>None where the host serves it already.</summary>
    /// <param name="host">A host of an effective tree.</param>
    /// <param name="certificateFile">The certificate.</param>
    /// <param name="keyFile">Its key.</param>
    /// <exception cref="ApacheConfException">The host has several certificates, and this is none of them.</exception>
    public static List<NeededLine> NeededIn(Directive host, string certificateFile, string keyFile)
    {
        Directive[] certificates = host.ChildrenNamed(Certificate);
        int index = Math.Max(0, Array.FindIndex(certificates, line => Names(line, certificateFile)));
        if (certificates.Length > 1 && !Names(certificates[index], certificateFile))
        {
            throw new ApacheConfException([certificates[0].Diagnose(Problems.AmbiguousSet(Certificate, certificates))]);
        }

        Directive? engine = host.ChildrenNamed(Engine).LastOrDefault();
        NeededLine[] lines =
        [
            new(Certificate, certificateFile, certificates.ElementAtOrDefault(index)),
            new(Key, keyFile, host.ChildrenNamed(Key).ElementAtOrDefault(index)),
        ];

        // The last switch wins, so one that is in another file need not be touched.
        bool isOn = engine?.Arguments is [var word] && word.Is("on");
        NeededLine[] switches = isOn ? [] : [new(Engine, "on", engine?.Origin == host.Origin ? engine : null)];
        return [.. switches, .. lines.Where(line => line.Replaces is null || !Names(line.Replaces, line.Value))];
    }

    /// <summary>The chain that the host will send with a new certificate, in place of that file's own. Null for none.</summary>
    public static Directive? OldChainIn(Scope host, List<NeededLine> needed) =>
        needed.Exists(line => line.Name == Certificate) ? host.Last("SSLCertificateChainFile") : null;

    private static bool Names(Directive line, string file) =>
        line.OriginalArguments.SequenceEqual([file])
        || line.Arguments.SequenceEqual([line.View.Owner.Paths.Absolute(file, line.View.Owner.State.ServerRoot)]);
}
