using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;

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

    public static void OfDirectories(IEnumerable<Directive> sections, Directive? mappedBy, Matcher matcher)
    {
        string? unmoved = mappedBy is null ? null : BeforeHooks(mappedBy);
        foreach (Directive section in sections)
        {
            string pattern = SectionKinds.PatternOf(section);
            bool isRegex = SectionKinds.IsRegex(section);
            matcher.DoubtVariable(section, pattern);
            if (!isRegex && !ConfigPath.IsAbsolute(pattern))
            {
                matcher.Doubt(section, "Its path is relative to httpd's working folder, which is not known. It is taken not to match.");
            }
            else if (unmoved is not null && (isRegex || (pattern != "/" && BeforeHooks(section) is null && (Patterns.Wildcard.IsPattern(pattern) || unmoved.StartsWith(pattern, StringComparison.Ordinal)))))
            {
                matcher.Doubt(section, "A path hook or --map moved the site's folder and not this section, so it is tested against the moved path. SysRoot avoids that.");
            }
        }
    }

    /// <summary>What httpd may go on to do with a request that was mapped as <paramref name="request"/> says.</summary>
    public static void OfNextSteps(RequestScope request, EntryKind? kind, Matcher matcher)
    {
        Loading.ModuleSet modules = request.Config.State.Modules;
        Directive host = request.VirtualHost.Section;
        bool isFile = request.Outcome == RequestOutcome.File;
        bool mayBeAbsent = isFile && kind is (null or EntryKind.Missing);
        if (isFile && modules.Has("dir") && (kind == EntryKind.Folder || (kind is null && request.Path.EndsWith('/'))))
        {
            matcher.Doubt(request.Last("DirectoryIndex") ?? host, "This is a folder: httpd goes on to its index file, or first redirects to add a slash. Ask for that file's URL to see its sections.");
        }

        if (mayBeAbsent && request.Last("FallbackResource") is { } fallback && !ValueRules.IsOneOf(fallback.Value, "disabled"))
        {
            matcher.Doubt(fallback, "If the file does not exist, httpd goes on to this resource.");
        }

        if (mayBeAbsent && request.Options.HasFlag(DirectoryOptions.MultiViews) && modules.Has("negotiation"))
        {
            matcher.Doubt(request.Last("Options") ?? host, "If the file does not exist, MultiViews looks for one with a further extension.");
        }

        if (request is { Outcome: RequestOutcome.Redirect, FileName: not null } && request.Requirements.FirstOrDefault(rule => !rule.Value.Equals("all granted", StringComparison.OrdinalIgnoreCase)) is { } guard)
        {
            matcher.Doubt(guard, "httpd checks access before it makes this redirect.");
        }

        if (request.HostChoice is HostChoice.MainServer or HostChoice.DefaultForAddress && request.Last("StrictHostCheck") is { } strict && ValueRules.IsOneOf(strict.Value, "on"))
        {
            matcher.Doubt(strict, "httpd answers 400 unless the host's name is one that it knows.");
        }

        foreach (Directive line in request.Outcome != RequestOutcome.Proxy ? [] : request.Layers.SelectMany(layer => layer.AllOf("SetEnvIf", "SetEnvIfNoCase", "SetEnvIfExpr", "BrowserMatch")))
        {
            if (line.Value.Contains("no-proxy", StringComparison.OrdinalIgnoreCase))
            {
                matcher.Doubt(line, "Where this sets no-proxy, the request is not proxied.");
            }
        }
    }

    public static void OfLayers(IReadOnlyList<ScopeLayer> layers, string path, Matcher matcher)
    {
        Scope scope = new(layers);

        // The last section with any directive of mod_rewrite's supplies the rules, unless inheritance is asked for.
        List<ScopeLayer> rewriting = [.. layers.Where(layer => !layer.IsServer && layer.AllOf("RewriteEngine", "RewriteRule", "RewriteCond", "RewriteBase", "RewriteOptions").Count > 0)];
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

    // The directive's last argument as httpd would have it, where a hook changed that; else null.
    private static string? BeforeHooks(Directive directive)
    {
        Loading.LoadedConfig config = directive.View.Owner;
        return config.Options.PostTransformPath is not null && directive.View.Nodes.Words(directive.Index) is [.., var typed]
            && config.Paths.Absolute(typed, config.State.ServerRoot) is var path && path != directive.Arguments[^1] ? path : null;
    }
}
