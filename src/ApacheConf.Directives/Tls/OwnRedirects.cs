using System.Text.RegularExpressions;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Tls;

/// <summary>Finds a plain host's redirects to itself over https. <c>Redirect /old https://example.com/new</c> is none.</summary>
internal sealed partial class OwnRedirects(EditedServer server, VirtualHost host)
{
    // The URL of a folder that is not below the document root.
    private const string UnknownFolder = "/zq8/";

    [GeneratedRegex("HOST|SERVER_NAME|HTTPS|SCHEME|PORT", RegexOptions.IgnoreCase)]
    private static partial Regex AboutNameOrScheme { get; }

    /// <summary>Each such rule of the host, in force or not, that its own words give away. <see cref="TlsTrial"/> finds others.</summary>
    public IEnumerable<(IDirectiveValue Rule, RedirectOverTls Effect)> All() => host.Section.Source.FindDown<IDirectiveValue>()
        .Select(rule => (Rule: rule, Effect: Judge(rule)))
        .Where(found => found.Effect != RedirectOverTls.Useful);

    /// <summary>Whether the host sends a request for any page, by each of its names, to https.</summary>
    public bool CoverWholeSite()
    {
        if ((host.RewritesUrls && host.RewriteRules.Any(HttpsRules.IsOurs)) || HttpsRedirects.IsIn(host.Section))
        {
            return true;
        }

        Simulator simulator = server.NewSimulator();
        HostAddress? address = host.Addresses.FirstOrDefault(own => own.Port != TlsNeighbours.Port);
        return TlsNeighbours.ExampleNamesOf(host)
            .Select(name => EditedServer.RequestTo($"http://{name}:{address?.Port ?? 80}{HttpsTarget.AnyPath}", address))
            .All(request => simulator.Simulate(request).Answer?.Location?.BeginsInAnyCase("https://") == true);
    }

    private RedirectOverTls Judge(IDirectiveValue rule)
    {
        string? url = rule switch
        {
            RewriteRule { RedirectStatus: not null } rewrite => rewrite.Substitution,
            RedirectRule redirect => redirect.Target,
            _ => null,
        };
        if (HttpsTarget.Of(url) is not { } target || (target.Host is { } name && !IsOwn(name)))
        {
            return url?.BeginsInAnyCase("https://${") == true && rule.Source.IsActive ? RedirectOverTls.Unknown : RedirectOverTls.Useful;
        }

        // A section that tests the name or the scheme may be there to prevent the loop.
        Directive[] conditions = [.. rule.Source.Ancestors().Where(section => SectionKinds.Of(section) == DirectiveContexts.If)];
        if (conditions.Any(section => section.Value == "" || AboutNameOrScheme.IsMatch(section.Value)))
        {
            return RedirectOverTls.Useful;
        }

        Directive around = TypedValues.SectionAround(rule.Source);
        IEnumerable<string> names = target.Host is null ? TlsNeighbours.ExampleNamesOf(host) : [target.Host];
        return rule is RewriteRule rewriteRule
            ? HttpsRules.Judge(rewriteRule, target, names, PrefixOf(around), conditions.Length > 0)
            : HttpsRedirects.Judge((RedirectRule)rule, target, path => Covers(around, path), conditions.Length > 0);
    }

    // A host with no name of its own gets the names that no other host has.
    private bool IsOwn(string name) => TlsNeighbours.Answers(host, name)
        || (!TlsNeighbours.HasOwnName(host) && !server.Now.VirtualHosts().Any(other => TlsNeighbours.Answers(other, name)));

    private bool Covers(Directive section, ByteString path) => SectionKinds.Of(section) switch
    {
        DirectiveContexts.Location when section.Parsed<SectionPattern>()?.Regex is { } regex => PatternExamples.Matches(regex, path),
        DirectiveContexts.Location => Urls.PrefixLength(path, SectionKinds.PatternOf(section)) > 0,
        _ => path.Begins(PrefixOf(section)),
    };

    private ByteString PrefixOf(Directive section)
    {
        if (section.Parent is null || section.Is("VirtualHost"))
        {
            return "";
        }

        string folder = SectionKinds.PatternOf(section);
        return section.Is("Directory") && host.DocumentRoot is { } root && ConfigPath.IsWithin(ConfigPath.Join(folder, ""), ConfigPath.TrimEnd(root))
            ? ConfigPath.Join(ConfigPath.Join(folder, "")[ConfigPath.TrimEnd(root).Length..], "")
            : UnknownFolder;
    }
}
