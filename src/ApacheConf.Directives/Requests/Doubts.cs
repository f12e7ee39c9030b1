using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>Finds what is not evaluated and could change the answer for a request.</summary>
internal static class Doubts
{
    /// <summary>Until one rule could apply, the path is as it came, so a rule whose pattern does not match it is ruled out.</summary>
    public static void OfServerRewrites(VirtualHost host, string path, Matcher matcher)
    {
        IEnumerable<RewriteRule> possible = !host.RewritesUrls ? [] : host.RewriteRules.SkipWhile(rule =>
            matcher.TryRegex(rule.Pattern.StartsWith('!') ? rule.Pattern[1..] : rule.Pattern, path, rule.Flags.Any(flag => ValueRules.IsOneOf(flag, "NC nocase"))) is { } groups
            && (groups.Length == 0) != rule.Pattern.StartsWith('!'));
        foreach (RewriteRule rule in possible)
        {
            matcher.Doubt(rule.Source, "This rewrite rule is not evaluated, and could send the request elsewhere.");
        }
    }

    public static void OfLayers(IReadOnlyList<ScopeLayer> layers, string path, Matcher matcher)
    {
        Scope scope = new(layers);

        // The last section with any directive of mod_rewrite's supplies the rules, unless inheritance is asked for.
        List<ScopeLayer> rewriting = [.. layers.Where(layer => !layer.IsServer && layer.AllOf("RewriteEngine", "RewriteRule", "RewriteCond", "RewriteBase", "RewriteOptions").Any())];
        bool inherits = scope.All("RewriteOptions").Any(line => line.Value.Contains("Inherit", StringComparison.OrdinalIgnoreCase));
        if (rewriting.Count > 0 && scope.Last("RewriteEngine")?.Arguments is [var engine, ..] && ValueRules.IsOneOf(engine, "on"))
        {
            foreach (Directive rule in rewriting.TakeLast(inherits ? rewriting.Count : 1).SelectMany(layer => layer.All("RewriteRule")))
            {
                matcher.Doubt(rule, "This rewrite rule is not evaluated, and could send the request elsewhere.");
            }
        }

        foreach (Directive section in layers.SelectMany(layer => layer.Sections).Where(section => SectionKinds.Of(section) == DirectiveContexts.If))
        {
            matcher.Doubt(section, "This section's expression is not evaluated. Where it holds, its directives are merged last.");
        }

        Directive?[] mappers =
        [
            scope.Last("VirtualDocumentRoot"), scope.Last("VirtualDocumentRootIP"), scope.Last("VirtualScriptAlias"), scope.Last("VirtualScriptAliasIP"),
            path.StartsWith("/~", StringComparison.Ordinal) ? scope.Last("UserDir") : null,
            scope.Last("PerlTransHandler"), scope.Last("PerlMapToStorageHandler"), scope.Last("LuaHookTranslateName"), scope.Last("ProxyExpressEnable"),
        ];
        foreach (Directive mapper in mappers.OfType<Directive>().Where(line => !ValueRules.IsOneOf(line.Value, "none off disabled")))
        {
            matcher.Doubt(mapper, "This directive can map the URL in a way of its own, which is not evaluated.");
        }

        foreach (Directive code in scope.All("Perl"))
        {
            matcher.Doubt(code, "This Perl code can add configuration, and is not run.");
        }
    }
}
