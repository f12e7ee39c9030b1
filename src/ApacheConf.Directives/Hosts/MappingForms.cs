using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Hosts;

/// <summary>The arguments of <c>Redirect</c> and its kin, sorted out as mod_alias does.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="PatternIndex">Which argument is the URL path; -1 where the enclosing section gives it.</param>
/// <param name="Url">The target.</param>
/// <param name="Fault">Why httpd refuses the line.</param>
internal sealed record RedirectForm(int Status, int PatternIndex, string? Url, string? Fault)
{
    public static bool IsUrl(string text) => text.IndexOf(':') is > 0 and int colon && text[..colon].All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.');

    public static RedirectForm Of(Directive directive, bool perDirectory)
    {
        IReadOnlyList<string> words = directive.Arguments;
        int? given = (words is [var first, ..] ? first.ToLowerInvariant() : "") switch
        {
            "permanent" => 301,
            "temp" => 302,
            "seeother" => 303,
            "gone" => 410,
            [>= '0' and <= '9', ..] code => CoreRules.LeadingNumber(code),
            _ => null,
        };
        int status = given ?? (directive.Is("RedirectPermanent") ? 301 : 302);
        bool needsUrl = status is >= 300 and < 400;
        int at = given is null ? 0 : 1;
        if (perDirectory && words.Count - at == (needsUrl ? 1 : 0))
        {
            return new(status, -1, needsUrl ? words[at] : null, null);
        }

        string? url = words.ElementAtOrDefault(at + 1);
        return new(status, at, url, url switch
        {
            _ when words.Count > at + 2 => "of three arguments, the first must be a status: permanent, temp, seeother, gone or a number",
            null when needsUrl => "the URL to redirect to is missing",
            not null when !needsUrl => $"status {status} takes no URL",
            not null when !directive.Is("RedirectMatch") && !IsUrl(url) && !url.StartsWith('/') => "the target must be a URL, or a path that starts with /",
            _ => null,
        });
    }
}

/// <summary>The arguments of <c>ProxyPass</c> and <c>ProxyPassMatch</c>, sorted out as mod_proxy does.</summary>
/// <param name="PatternIndex">Which argument is the URL path; -1 where the enclosing section gives it.</param>
/// <param name="IsRegex">Whether that is a regular expression.</param>
/// <param name="Url">The target, or <c>!</c>.</param>
/// <param name="Stray">The first further argument that is no option, or -1.</param>
internal sealed record ProxyForm(int PatternIndex, bool IsRegex, string? Url, int Stray)
{
    public static ProxyForm Of(Directive directive, bool perDirectory)
    {
        List<string> words = [.. directive.Arguments];
        int pattern = perDirectory ? -1 : words is ["~", ..] ? 1 : 0;
        int stray = words.FindIndex(Math.Min(pattern + 2, words.Count), word => !word.Contains('=') && !ValueRules.IsOneOf(word, "nocanon interpolate noquery"));
        return new(pattern, pattern == 1 || directive.Is("ProxyPassMatch"), words.ElementAtOrDefault(pattern + 1), stray);
    }
}

/// <summary>Reads the mappings of one layer, in order. A malformed one is left to <c>Check</c>.</summary>
internal static class Mappings
{
    public static IEnumerable<UrlMapping> Aliases(ScopeLayer layer) => Read(layer, layer.AllOf("Alias", "AliasMatch", "ScriptAlias", "ScriptAliasMatch"), Alias);

    public static IEnumerable<UrlMapping> Redirects(ScopeLayer layer) => Read(layer, layer.AllOf("Redirect", "RedirectMatch", "RedirectPermanent", "RedirectTemp"), Redirect);

    public static IEnumerable<UrlMapping> Proxies(ScopeLayer layer) => Read(layer, layer.AllOf("ProxyPass", "ProxyPassMatch"), Proxy);

    private static UrlMapping[] Read(ScopeLayer layer, IReadOnlyList<Directive> lines, Func<ScopeLayer, Directive, UrlMapping?> read) =>
        lines.Count == 0 ? [] : [.. lines.Select(line => read(layer, line)).OfType<UrlMapping>()];

    private static UrlMapping? Alias(ScopeLayer layer, Directive alias) => alias.Arguments.Count == (layer.IsServer ? 2 : 1)
        ? Make(layer, alias, layer.IsServer ? 0 : -1, alias.Name.EndsWith("Match", StringComparison.OrdinalIgnoreCase), alias.Arguments[^1])
        : null;

    private static UrlMapping? Redirect(ScopeLayer layer, Directive redirect)
    {
        RedirectForm form = RedirectForm.Of(redirect, !layer.IsServer);
        return (form.Fault is null || (form.Url is not null && ValueRules.HasVariable(form.Url))) && form.PatternIndex < redirect.Arguments.Count
            ? Make(layer, redirect, form.PatternIndex, redirect.Is("RedirectMatch"), form.Url, form.Status)
            : null;
    }

    private static UrlMapping? Proxy(ScopeLayer layer, Directive proxy)
    {
        ProxyForm form = ProxyForm.Of(proxy, !layer.IsServer);

        // In a section, mod_proxy takes the section's text for a regex exactly where it looks like a wildcard.
        bool isRegex = form.IsRegex || (!layer.IsServer && Patterns.Wildcard.IsPattern(SectionKinds.PatternOf(layer.Section)));
        return form.Url is null ? null : Make(layer, proxy, form.PatternIndex, isRegex, form.Url == "!" ? null : form.Url);
    }

    private static UrlMapping Make(ScopeLayer layer, Directive source, int pattern, bool isRegex, string? target, int? status = null) => pattern >= 0
        ? new UrlMapping(source, source.Arguments[pattern], isRegex, target, status)
        : new UrlMapping(source, SectionKinds.PatternOf(layer.Section), isRegex || (SectionKinds.IsRegex(layer.Section) && !source.Is("ProxyPass")), target, status) { IsForWholeSection = true };
}
