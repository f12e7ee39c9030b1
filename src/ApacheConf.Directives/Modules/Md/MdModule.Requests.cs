using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Md;

internal sealed class MdSettings
{
    public List<ManagedDomain> Domains { get; init; } = [];

    /// <summary>The <c>MDRequireHttps</c> outside any <c>&lt;MDomain&gt;</c>.</summary>
    public Directive? HttpsLine { get; set; }

    /// <summary><c>MDMembers</c>, in lower case.</summary>
    public string? Members { get; set; }

    /// <summary><c>MDBaseServer</c>.</summary>
    public bool? ManagesMainServer { get; set; }
}

// What mod_md does to a request: it sends clients to https, and answers its certificate authority.
internal sealed partial class MdModule
{
    private const string WellKnown = "/.well-known/";

    protected override MdSettings Merge(MdSettings outer, MdSettings inner) => new()
    {
        Domains = Lists.Join(outer.Domains, inner.Domains),
        HttpsLine = inner.HttpsLine ?? outer.HttpsLine,
        Members = inner.Members ?? outer.Members,
        ManagesMainServer = inner.ManagesMainServer ?? outer.ManagesMainServer,
    };

    private static int Answer(Request request, MdSettings settings)
    {
        if (settings.Domains is not [var first, ..] || request.Previous is not null)
        {
            return Status.Declined;
        }

        if (request.Path.Begins(WellKnown + "acme-challenge/") || request.Path == "/.httpd/certificate-status")
        {
            request.Doubt(first.Source, UndecidedCodes.Module, "mod_md answers this from its store, which is not read.");
        }

        ManagedDomain? domain = request.Path.Begins(WellKnown) ? null : DomainOf(request, settings);
        Directive? line = domain is null ? null : domain.HttpsLine ?? settings.HttpsLine;
        if (line is not { Arguments: [var word] } || word.Is("off"))
        {
            return Status.Declined;
        }

        return request.Exchange.IsTls ? AddStrictTransport(request, line, word) : Redirect(request, line, isPermanent: word.Is("permanent"));
    }

    // Unless its members are manual, a domain gains the other names of each host that has one of its own.
    private static ManagedDomain? DomainOf(Request request, MdSettings settings)
    {
        ServerRecord server = request.Server;
        bool IsCalled(string name) => server.IsCalled(name, server.Port);
        if (server.Section.Parent is null && settings.ManagesMainServer != true)
        {
            return null;
        }

        string asked = request.ServerName();
        return settings.Domains.Find(domain =>
            (Array.Exists(domain.Names, IsCalled) || domain.Has(server.Name ?? ""))
            && (domain.Has(asked) || ((domain.Members ?? settings.Members) != "manual" && IsCalled(asked))));
    }

    private static int AddStrictTransport(Request request, Directive line, string word)
    {
        if (word.Is("permanent") && !request.ResponseHeaders.Has("Strict-Transport-Security"))
        {
            request.ResponseHeaders.Set("Strict-Transport-Security", "max-age=15768000");
            request.Applied(line, "adds Strict-Transport-Security");
        }

        return Status.Declined;
    }

    private static int Redirect(Request request, Directive line, bool isPermanent)
    {
        ByteString url = Urls.WithQuery($"https://{request.ServerName()}{request.Path}", request.Query);
        request.ResponseHeaders.Set("Location", url);
        request.MappedBy = line;
        request.Applied(line, "sends the client to {0}", url);
        return (isPermanent, request.IsGet) switch
        {
            (true, true) => Status.MovedPermanently,
            (false, true) => Status.Found,
            (true, false) => Status.PermanentRedirect,
            _ => Status.TemporaryRedirect,
        };
    }
}
