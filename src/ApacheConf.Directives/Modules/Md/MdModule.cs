using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Md;

/// <summary>mod_md, which gets certificates.</summary>
internal sealed partial class MdModule : Module<MdSettings>
{
    private const int MinRsaBits = 2048;

    private static readonly string[] Authorities = ["LetsEncrypt", "LetsEncrypt-Test", "Buypass", "Buypass-Test"];

    private static readonly ValueRule Period = Unless(IsPeriod, "a time such as 30s, 5mi, 12h or 7d");

    public MdModule()
        : base("md")
    {
        Stores("MDomain <MDomain> <MDomainSet>", (settings, line) => settings.Domains.Add(ManagedDomain.Of(line)));
        Stores("MDRequireHttps", (settings, line) => settings.HttpsLine = line.Directive);
        Stores("MDMembers", (settings, line) => settings.Members = line[0].Lower());
        Stores("MDBaseServer", (settings, line) => settings.ManagesMainServer = line.IsOn);
        On(Phase.Read, Hook.Middle + 1, Answer);
        Checks("MDMember MDMembers", CheckMember);
        ChecksFirst("MDDriveMode MDRenewMode", OneOf("auto", "automatic", "always", "manual", "stick"));
        ChecksFirst("MDMustStaple MDBaseServer MDServerStatus MDCertificateStatus MDStapling MDStapleOthers", OnOrOff);
        ChecksFirst("MDRenewViaARI MDProfileMandatory", OnOrOff);
        ChecksEach("MDCertificateAuthority", Either(Unless(url => url.Contains(':'), "a URL"), Authorities));
        ChecksFirst("MDRequireHttps", OneOf("off", "temporary", "permanent"));
        ChecksFirst("MDMatchNames", OneOf("all", "servernames"));
        ChecksFirst("MDChallengeDns01Version", Exact("1", "2"));
        ChecksFirst("MDRetryFailover", Positive);
        ChecksFirst("MDActivationDelay MDRetryDelay MDCheckInterval MDInitialDelay", Period);
        ChecksFirstSince2472("MDRetryDelay", Size(1));
        ChecksFirst("MDStoreLocks", Either(Period, "on", "off"));
        ChecksFirst(
            "MDRenewWindow MDWarnWindow MDStaplingRenewWindow",
            Unless(IsWindow, "a time such as 7d, or a share below 100%"));
        ChecksFirst("MDHttpProxy", Unless(url => url.BeginsInAnyCase("http") && url.Contains(':'), "an http or https URL"));
        ChecksEach("MDPortMap", Unless(IsPortMap, "a mapping such as 80:8080, https:8443 or 80:-"));
        Checks("MDPrivateKeys", CheckKeys);
        Checks("MDCertificateFile MDCertificateKeyFile", CheckIsInDomainSet);
    }

    private static bool IsPeriod(string text)
    {
        (long? value, string unit) = Split(text);
        return value is not null && unit != text
            && unit.Lower() is "" or ['d' or 's' or 'h', ..] or ['m', 's' or 'i', ..];
    }

    private static bool IsWindow(string text) => IsPeriod(text) || Split(text) is ( >= 0 and < 100, ['%', ..]);

    private static bool IsPortMap(string text)
    {
        (string outer, string? inner) = text.Cut(':');
        bool isKnown = outer is "http" or "https" || Split(outer) is (80 or 443, "");
        return isKnown && inner is not null && (inner.StartsWith('-') || Numbers.Leading(inner) is > 0 and <= 65535);
    }

    private static void CheckKeys(Line line)
    {
        HashSet<string> types = [];
        for (int i = 0; i < line.Count; i++)
        {
            string bits = i > 0 && line[i - 1].Is("RSA") ? line[i] : line[i].BeginsInAnyCase("RSA") ? line[i][3..] : "";
            if (bits is [>= '0' and <= '9', ..] && Numbers.Leading(bits) < MinRsaBits)
            {
                line.Refuse($"an RSA key needs at least {MinRsaBits} bits", i);
            }
            else if (line[i].Is("Default") && line.Count > 1)
            {
                line.Refuse("Default must stand alone", i);
            }
            else if (!types.Add(line[i]))
            {
                line.Refuse("each type of key may be named once", i);
            }
        }
    }

    private static void CheckMember(Line line)
    {
        if (!line.Place.IsOpaque && !(line.Count == 1 && ManagedDomain.IsMode(line[0])))
        {
            line.Report(Findings.WrongPlace($"{line.Definition} with names", "outside <MDomainSet>", "There it takes only auto or manual."));
        }
    }

    private static void CheckIsInDomainSet(Line line)
    {
        if (!line.Place.IsOpaque)
        {
            line.Report(Findings.WrongPlace(line.Definition.Name, "outside <MDomainSet>", "Move it into one."));
        }
    }
}
