using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>Takes a back end's own address out of the redirects and cookies of its reply.</summary>
internal static class ReverseMapping
{
    private static readonly string[] WithUrl = ["Location", "Content-Location", "URI", "Destination"];

    /// <summary>The value that the client gets for one header of the reply.</summary>
    public static ByteString Apply(Request request, string name, ByteString value) => name switch
    {
        _ when request.Notes.Has(ProxyPassing.ForwardProxyNote) => value,
        _ when name.Is("Set-Cookie") => MapCookie(request, value),
        _ when WithUrl.Any(name.Is) => MapUrl(request, name, value),
        _ => value,
    };

    private static IEnumerable<ReverseRule> RulesOf(Request request, ReverseKind kind)
    {
        ProxySettings settings = ProxyModule.Instance.For(request);
        foreach (ReverseRule written in settings.ReverseRules.Where(rule => rule.Kind == kind))
        {
            ReverseRule rule = settings.Interpolates == true && written.Interpolates
                ? written with { Inner = ProxyPassing.Interpolate(request, written.Inner), Outer = ProxyPassing.Interpolate(request, written.Outer) }
                : written;
            request.Uses(rule.Source, rule.Inner + rule.Outer);
            yield return rule;
        }
    }

    private static ByteString MapUrl(Request request, string header, ByteString url)
    {
        bool hasRules = false;
        foreach (ReverseRule rule in RulesOf(request, ReverseKind.Location))
        {
            hasRules = true;
            if (Mapped(request, rule, url) is { } mapped)
            {
                mapped = Urls.IsUrl(mapped) ? mapped : request.Origin() + mapped;
                request.Applied(rule.Source, "the reply's {0} becomes {1}", header, mapped);
                return mapped;
            }

            request.Tried(rule.Source, false, "{0} does not start with {1}", url, Secrets.WithoutUrlPassword(rule.Inner.ToString()));
        }

        string reason = !hasRules ? "no ProxyPassReverse is in force here"
            : !Urls.IsUrl(url) ? "it is only a path, and no ProxyPassReverse has that path in place of a URL"
            : ProxyModule.Instance.For(request).PreservesHost?.Value == true
                ? "no ProxyPassReverse has its start; under ProxyPreserveHost, a back end names the client's host and not its own"
                : "no ProxyPassReverse has its start; the two are compared as text, so scheme, name and port must be spelt alike";
        request.Note(null, "the reply's {0} stays as it is, since {1}", header, reason);
        return url;
    }

    private static ByteString? Mapped(Request request, ReverseRule rule, ByteString url)
    {
        string inner = rule.Inner.ToString();
        if (Balancer.UrlIn(inner) is { } name && Workers.Of(request.Server).Balancers.TryGetValue(name, out Balancer? balancer))
        {
            return balancer.Members.Select(member => MappedFromMember(rule, Worker.NameOf(member.Url), url)).FirstOrDefault(found => found is not null);
        }

        // A rule with only a path looks at the path of any URL.
        int slashes = inner.StartsWith('/') ? url.IndexOf("://") : -1;
        ByteString compared = slashes >= 0 && url.IndexOf('/', slashes + 3) is >= 0 and var path ? url[path..] : url;
        return inner != "" && compared.BeginsInAnyCase(rule.Inner) ? rule.Outer + compared[rule.Inner.Length..] : null;
    }

    private static ByteString? MappedFromMember(ReverseRule rule, string member, ByteString url)
    {
        string path = KnownWorkers.Split(rule.Inner.ToString()).Path;
        ByteString start = path is "" or "/" ? member : member.TrimEnd('/') + path;
        if (!url.BeginsInAnyCase(start))
        {
            return null;
        }

        ByteString rest = url[start.Length..];
        return path is "" or "/" && rule.Outer == "/" && rest.StartsWith('/') ? rest : rule.Outer + rest;
    }

    // The whole path or domain is replaced, and not only the start that the rule names.
    private static ByteString MapCookie(Request request, ByteString cookie)
    {
        ByteString[] parts = cookie.Split(';');
        Replace(ReverseKind.CookiePath, "path=", (value, start) => value.Begins(start));
        Replace(ReverseKind.CookieDomain, "domain=", (value, start) => value.BeginsInAnyCase(start));
        return ByteString.Join(";", parts);

        void Replace(ReverseKind kind, string key, Func<ByteString, ByteString, bool> starts)
        {
            int at = Array.FindLastIndex(parts, part => part.TrimStart(' ', '\t').BeginsInAnyCase(key));
            foreach (ReverseRule rule in at < 0 ? [] : RulesOf(request, kind))
            {
                (ByteString name, ByteString? value) = parts[at].Cut('=');
                if (starts(value!, rule.Inner))
                {
                    parts[at] = $"{name}={rule.Outer}";
                    request.Applied(rule.Source, "a cookie of the reply gets {0}", parts[at].Trim());
                    return;
                }

                request.Tried(rule.Source, false, "{0} does not start with {1}", value, rule.Inner.ToString());
            }
        }
    }
}
