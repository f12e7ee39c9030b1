using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Ssl;

// mod_ssl's values, apart from those that only the server's OpenSSL can judge.
internal sealed partial class SslModule
{
    private void DeclareChecks()
    {
        ChecksFirst("SSLVerifyDepth SSLProxyVerifyDepth SSLSessionCacheTimeout SSLRenegBufferSize", NotNegative);
        ChecksFirst("SSLOCSPResponseTimeSkew SSLOCSPResponseMaxAge SSLOCSPResponderTimeout", NotNegative);
        ChecksFirst("SSLStaplingResponseTimeSkew SSLStaplingResponderTimeout SSLStaplingResponseMaxAge", NotNegative);
        ChecksFirst("SSLStaplingStandardCacheTimeout SSLStaplingErrorCacheTimeout", NotNegative);
        ChecksFirst("SSLVHostSNIPolicy", OneOf("strict", "secure", "authonly", "insecure"));
        ChecksFirst("SSLPassPhraseDialog", Either(Unless(IsProgram, "exec:PROGRAM or |PROGRAM"), "builtin"));
        ChecksFirst("SSLCARevocationCheck SSLProxyCARevocationCheck", OneOf("none", "leaf", "chain"));
        ChecksEach("SSLCARevocationCheck SSLProxyCARevocationCheck", OneOf("no_crl_for_cert_ok"), from: 1);
        ChecksFirst("SSLOCSPEnable", OneOf("on", "off", "leaf"));
        ChecksEach("SSLOCSPEnable", OneOf("no_ocsp_for_cert_ok"), from: 1);
        ChecksEach("SSLOptions", Signed(
            "StdEnvVars", "ExportCertData", "FakeBasicAuth", "StrictRequire", "OptRenegotiate",
            "LegacyDNStringFormat"));
        ChecksFirst("SSLRandomSeed", OneOf("startup", "connect"));
        ChecksAt("SSLRandomSeed", 2, NotNegative);
        Checks("SSLRandomSeed", CheckSeed);
        Checks("SSLCipherSuite SSLProxyCipherSuite", CheckCiphers);
        Checks("SSLRequire", line => line.Condition(line.TextAfter(0), 0));
        Checks("SSLCACertificateFile SSLCACertificatePath", CheckAuthority);
        Checks("SSLStaplingCache", Providers.RequireObjectCache);
        Checks("SSLSessionCache", CheckSessionCache);
    }

    private static bool IsProgram(string text) =>
        text is ['|', _, ..] || (text.BeginsInAnyCase("exec:") && text.Length > 5);

    // httpd's table allows these in an .htaccess file, and their code does not.
    private static void CheckAuthority(Line line)
    {
        if (line.Place.Rules is not null)
        {
            line.Report(
                Findings.WrongPlace(line.Definition.Name, "in an .htaccess file", "Move it to the virtual host."));
        }
    }

    private static void CheckSeed(Line line)
    {
        if (line.Count == 3 && line[1].Is("builtin"))
        {
            line.Refuse("builtin takes no number of bytes", 2);
        }
    }

    private static void CheckCiphers(Line line)
    {
        if (line.Count < 2 || line[1] == "")
        {
            return;
        }

        if (Exact("SSL", "TLSv1.3")(line[0]) is { } fault)
        {
            line.Refuse($"of two arguments the first is a protocol, and {fault}; part ciphers with colons", 0);
        }
        else if (line.Is("SSLCipherSuite") && line[0] == "TLSv1.3" && line.Place.IsPerDirectory)
        {
            line.RefusePlace("for TLSv1.3", line.Place.Base, "Move it to the virtual host.");
        }
    }

    private static void CheckSessionCache(Line line)
    {
        if (line[0].Lower() is not ("none" or "nonenotnull"))
        {
            line.RequireObjectCache();
        }
    }
}
