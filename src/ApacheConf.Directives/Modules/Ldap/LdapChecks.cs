using ApacheConf.Directives.Values;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Ldap;

/// <summary>mod_ldap and mod_authnz_ldap.</summary>
internal sealed class LdapChecks : CheckSet
{
    private static readonly string[] ClientCertificates =
        ["CA_DER", "CA_BASE64", "CERT_DER", "CERT_BASE64", "CERT_NICKNAME", "KEY_DER", "KEY_BASE64", "KEY_PFX"];

    private static readonly ValueRule Encryption = OneOf("NONE", "SSL", "TLS", "STARTTLS");

    public LdapChecks()
    {
        First("LDAPTrustedMode", Encryption);
        First("LDAPReferrals", OneOf("On", "Off", "default"));
        First("LDAPReferralHopLimit", Positive);
        First("LDAPRetries", NotNegative);
        First("LDAPTimeout", Size(0, isAlone: true));
        First("LDAPRetryDelay", Duration());
        First("LDAPConnectionPoolTTL", text => text.StartsWith('-') ? null : Duration()(text));
        First("LDAPTrustedClientCert", OneOf(ClientCertificates));
        First(
            "LDAPTrustedGlobalCert",
            OneOf([.. ClientCertificates, "CA_CERT7_DB", "CA_SECMOD", "CERT_PFX", "CERT_KEY3_DB"]));
        First("AuthLDAPURL", UrlFault);
        Add("AuthLDAPURL", line => line.Judge(1, mode => mode == "" ? null : Encryption(mode)));
        First("AuthLDAPDereferenceAliases", Either(Exact("never", "searching", "finding", "always"), "On", "Off"));
        Add("AuthLDAPInitialBindPattern", line => line.Regex(0));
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
