namespace ApacheConf.Directives;

/// <summary>A certificate of a server, with its key.</summary>
public sealed class TlsCertificate
{
    internal TlsCertificate(Directive source, Directive? keySource) => (Source, KeySource) = (source, keySource);

    /// <summary>The certificate's file.</summary>
    public string File => Source.Arguments[0];

    /// <summary>The key's file. Where no line names one, httpd looks in the certificate's file, and this is that.</summary>
    public string KeyFile => (KeySource ?? Source).Arguments[0];

    /// <summary>The <c>SSLCertificateFile</c>.</summary>
    public Directive Source { get; }

    /// <summary>The <c>SSLCertificateKeyFile</c>, or null.</summary>
    public Directive? KeySource { get; }

    /// <summary>Returns the lines.</summary>
    public override string ToString() => KeySource is null ? Source.ToString() : $"{Source}\n{KeySource}";
}
