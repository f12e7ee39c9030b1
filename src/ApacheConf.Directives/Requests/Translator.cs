using System.Text.RegularExpressions;
using ApacheConf.Directives.Hosts;
using ApacheConf.Files;

namespace ApacheConf.Directives.Requests;

/// <summary>Where a URL leads, and the directive that says so.</summary>
internal sealed record Translation(RequestOutcome Outcome, string? Target, Directive? By, int? Status = null);

/// <summary>httpd's translate-name phase without mod_rewrite: mod_proxy, then mod_alias, then the document root.</summary>
internal sealed partial class Translator(VirtualHost host, Uri uri, string path, string? query, Matcher matcher)
{
    /// <param name="locations">The <c>&lt;Location&gt;</c> sections that match, in merge order.</param>
    public Translation Translate(IReadOnlyList<ScopeLayer> locations)
    {
        // "ProxyPass path !" ends mod_proxy's search.
        if (First(locations.SelectMany(Mappings.Proxies).TakeLast(1).Concat(host.ServerProxies), sectionMatches: false) is ({ Target: not null } proxy, var groups, var rest))
        {
            string target = groups is null ? proxy.Target + rest : Substitute(proxy.Target, groups) is var changed && changed != proxy.Target ? changed : proxy.Target + path;
            matcher.DoubtVariable(proxy.Source, proxy.Target);
            return new Translation(RequestOutcome.Proxy, target, proxy.Source);
        }

        IEnumerable<ScopeLayer> servers = host.Scope.Layers.Reverse();
        return Redirect(ForWholeSection(locations).Concat(servers.SelectMany(Mappings.Redirects)))
            ?? Alias(locations, servers)
            ?? UnderDocumentRoot();
    }

    /// <summary>mod_alias looks again when all sections are merged, at the redirects of directories and .htaccess files.</summary>
    public Translation? LateRedirect(IReadOnlyList<ScopeLayer> sections) =>
        Redirect(ForWholeSection(sections).Concat(sections.Reverse().SelectMany(Mappings.Redirects).Where(redirect => !redirect.IsForWholeSection)));

    private static IEnumerable<UrlMapping> ForWholeSection(IEnumerable<ScopeLayer> sections) =>
        sections.SelectMany(Mappings.Redirects).Where(redirect => redirect.IsForWholeSection).TakeLast(1);

    private static string Substitute(string template, string[] groups) =>
        Reference().Replace(template, found => found.Value[0] == '\\' ? found.Value[1..] : groups.ElementAtOrDefault(found.Value[1] - '0') ?? "");

    // As alias_matches: the length of the path's start that the prefix matches, or 0.
    private static int PrefixLength(string path, string prefix)
    {
        int at = 0;
        for (int i = 0; i < prefix.Length; i++)
        {
            if (prefix[i] == '/' && i > 0 && prefix[i - 1] == '/')
            {
                continue;
            }

            if (at == path.Length || path[at++] != prefix[i])
            {
                return 0;
            }

            while (prefix[i] == '/' && at < path.Length && path[at] == '/')
            {
                at++;
            }
        }

        return prefix.EndsWith('/') || at == path.Length || path[at] == '/' ? at : 0;
    }

    [GeneratedRegex(@"\$[0-9]|\\[$&\\]")]
    private static partial Regex Reference();

    private (UrlMapping Mapping, string[]? Groups, string Remainder)? First(IEnumerable<UrlMapping> mappings, bool sectionMatches = true)
    {
        foreach (UrlMapping mapping in mappings)
        {
            if (mapping.IsForWholeSection && sectionMatches)
            {
                if (mapping.Target?.AsSpan().ContainsAny("%$") == true)
                {
                    matcher.Doubt(mapping.Source, "Its target is an expression, which is not evaluated.");
                }

                return (mapping, null, "");
            }

            matcher.DoubtVariable(mapping.Source, mapping.Pattern);
            if (mapping.IsRegex && matcher.Regex(mapping.Source, mapping.Pattern, path) is { } groups)
            {
                return (mapping, groups, "");
            }

            if (!mapping.IsRegex && PrefixLength(path, mapping.Pattern) is > 0 and int length)
            {
                return (mapping, null, path[length..]);
            }
        }

        return null;
    }

    private Translation? Redirect(IEnumerable<UrlMapping> redirects)
    {
        if (First(redirects) is not var (redirect, groups, rest))
        {
            return null;
        }

        string? target = redirect.Target is null ? null
            : groups is null && !redirect.IsForWholeSection ? redirect.Target + UrlPath.Escape(rest)
            : UrlPath.EscapeUrl(groups is null ? redirect.Target : Substitute(redirect.Target, groups), null);
        matcher.DoubtVariable(redirect.Source, redirect.Target ?? "");
        bool keepsRelative = "on".Equals(host.Scope.Last("RedirectRelative")?.Value, StringComparison.OrdinalIgnoreCase);
        target = target is ['/', ..] && !keepsRelative ? Origin() + target : target;
        return new Translation(RequestOutcome.Redirect, target is null ? null : UrlPath.WithQuery(target, query), redirect.Source, redirect.Status);
    }

    // What httpd puts before a redirect's target that is only a path.
    private string Origin()
    {
        (string? scheme, string name, int? port) = ServerNames.Split(host.Scope.Last("ServerName")?.Arguments.ElementAtOrDefault(0) ?? "");
        bool canonical = name != "" && "on".Equals(host.Scope.Last("UseCanonicalName")?.Value, StringComparison.OrdinalIgnoreCase);
        (name, port) = canonical ? (name, port ?? uri.Port) : (uri.Host.TrimEnd('.'), uri.Port);
        scheme ??= uri.Scheme;
        return $"{scheme}://{name}{(port == (scheme == "https" ? 443 : 80) || (uri.IsDefaultPort && !canonical) ? "" : $":{port}")}";
    }

    private Translation? Alias(IReadOnlyList<ScopeLayer> locations, IEnumerable<ScopeLayer> servers)
    {
        if (First(locations.SelectMany(Mappings.Aliases).TakeLast(1).Concat(servers.SelectMany(Mappings.Aliases))) is not var (alias, groups, rest))
        {
            return null;
        }

        Directive? preserve = host.Scope.Layers.Concat(locations).Select(layer => layer.Last("AliasPreservePath")).LastOrDefault(line => line is not null);
        if (alias.IsForWholeSection && "on".Equals(preserve?.Value, StringComparison.OrdinalIgnoreCase) && PrefixLength(path, alias.Pattern) is > 0 and int length)
        {
            rest = path[length..];
        }

        return File(groups is null ? alias.Target + rest : Substitute(alias.Target!, groups), alias.Source);
    }

    private Translation UnderDocumentRoot()
    {
        string relative = host.Scope.Layers[^1].Last("ServerPath")?.Arguments is [var prefix] && PrefixLength(path, prefix) is > 0 and int length ? path[length..] : path;
        Directive? source = host.Scope.Last("DocumentRoot");
        if (host.DocumentRoot is null)
        {
            matcher.Doubt(host.Section, "No DocumentRoot is set, so httpd uses the one that it was built with. It is taken to be htdocs.");
        }

        return File(ConfigPath.Join(host.DocumentRoot ?? "htdocs", relative.TrimStart('/')), source);
    }

    private Translation File(string name, Directive? source)
    {
        Loading.LoadedConfig config = host.Section.View.Owner;
        matcher.DoubtVariable(source ?? host.Section, source?.Value ?? "");
        return new Translation(RequestOutcome.File, config.Paths.AbsoluteArgument(name, config.State.ServerRoot), source);
    }
}
