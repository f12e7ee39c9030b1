using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Ldap;

/// <summary>mod_ldap and mod_authnz_ldap.</summary>
internal sealed class LdapModule : Module
{
    private static readonly string[] ClientCertificates =
        ["CA_DER", "CA_BASE64", "CERT_DER", "CERT_BASE64", "CERT_NICKNAME", "KEY_DER", "KEY_BASE64", "KEY_PFX"];

    private static readonly ValueRule Encryption = OneOf("NONE", "SSL", "TLS", "STARTTLS");

    public LdapModule()
        : base("ldap")
    {
        ChecksFirst("LDAPTrustedMode", Encryption);
        ChecksFirst("LDAPReferrals", OneOf("On", "Off", "default"));
        ChecksFirst("LDAPReferralHopLimit", Positive);
        ChecksFirst("LDAPRetries", NotNegative);
        ChecksFirst("LDAPTimeout", Size(0, isAlone: true));
        ChecksFirst("LDAPRetryDelay", Duration());
        ChecksFirst("LDAPConnectionPoolTTL", text => text.StartsWith('-') ? null : Duration()(text));
        ChecksFirst("LDAPTrustedClientCert", OneOf(ClientCertificates));
        ChecksFirst(
            "LDAPTrustedGlobalCert",
            OneOf([.. ClientCertificates, "CA_CERT7_DB", "CA_SECMOD", "CERT_PFX", "CERT_KEY3_DB"]));
        ChecksFirst("AuthLDAPURL", UrlFault);
        Checks("AuthLDAPURL", line => line.Judge(1, mode => mode == "" ? null : Encryption(mode)));
        ChecksFirst("AuthLDAPDereferenceAliases", Either(Exact("never", "searching", "finding", "always"), "On", "Off"));
        Checks("AuthLDAPInitialBindPattern", line => line.Regex(0));
    }

    private static string? UrlFault(string url)
    {
        string scheme = url.TrimStart('<').Lower().Replace("url:", "", StringComparison.Ordinal).Cut('/').Before;
        if (scheme is not ("ldap:" or "ldaps:" or "ldapi:") || !url.Contains("://", StringComparison.Ordinal))
        {
            return "the URL must start with ldap:// or ldaps://";
        }

        string scope = url.Split('?').ElementAtOrDefault(2) ?? "";
        return scope == "" ? null : OneOf("one", "onetree", "base", "sub", "subtree")(scope);
    }
}
