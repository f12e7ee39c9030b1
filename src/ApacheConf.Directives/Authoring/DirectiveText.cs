using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Authoring;

/// <summary>What the catalog knows of a directive, as Markdown.</summary>
internal static class DirectiveText
{
    private const int MaxShown = 200;

    private static readonly DirectiveContexts[] Sections =
    [
        DirectiveContexts.VirtualHost, DirectiveContexts.Directory, DirectiveContexts.Location, DirectiveContexts.Files,
        DirectiveContexts.If, DirectiveContexts.Proxy,
    ];

    /// <summary>The paragraphs about a directive.</summary>
    /// <param name="definition">The directive.</param>
    /// <param name="keywords">What its first argument may be.</param>
    public static IEnumerable<string> Of(DirectiveDefinition definition, IReadOnlyList<Term> keywords)
    {
        Usage? usage = Usages.Of(definition);
        string header = $"{definition.Name} {usage?.Arguments}".TrimEnd();
        yield return $"```apache\n{definition.Usage ?? (definition.IsSection ? $"<{header}>" : header)}\n```";
        if (definition.RemovedIn is { } version)
        {
            yield return $"Removed in httpd {version}. {Escaped(definition.Advice ?? "")}";
            yield break;
        }

        if (usage is not null)
        {
            yield return Escaped(usage.Purpose);
        }

        string[] facts = [.. ArgumentsOf(definition, keywords), $"Module: {Escaped(ModulesOf(definition))}", $"Contexts: {ContextsOf(definition)}"];
        yield return string.Join('\n', facts.Select(fact => $"- {fact}"));
        if (definition.ManualPage is { } page)
        {
            yield return $"[Manual]({page.AbsoluteUri})";
        }
    }

    public static string ModulesOf(DirectiveDefinition definition) =>
        string.Join(", ", definition.Modules.DefaultIfEmpty("core").Select(module => module == "core" || module.Contains(':') ? module : $"mod_{module}"));

    /// <summary>A line's text, cut where it is long.</summary>
    public static string Shown(WrittenLine line) => Problem.Brief(line.Text.Trim(), MaxShown);

    /// <summary>Text from the configuration, in a form in which Markdown reads nothing into it.</summary>
    public static string Code(string text)
    {
        text = Problem.Brief(text, MaxShown).ReplaceLineEndings(" ");
        string fence = new('`', text.Count('`') + 1);
        return fence.Length == 1 && text != "" ? $"`{text}`" : $"{fence} {text} {fence}";
    }

    private static string Escaped(string text) => text.Replace("<", "\\<", StringComparison.Ordinal).Replace("*", "\\*", StringComparison.Ordinal);

    private static string[] ArgumentsOf(DirectiveDefinition definition, IReadOnlyList<Term> keywords)
    {
        string[] count = definition.Arity is Arity.Raw or Arity.Any ? [] : [$"Takes {definition.Arity.Describe()}"];
        return keywords is [] || definition.Arity == Arity.Flag ? count : [.. count, $"Keywords: {string.Join(", ", keywords.Select(word => Code(word.Name)))}"];
    }

    private static string ContextsOf(DirectiveDefinition definition)
    {
        DirectiveContexts contexts = definition.Contexts;
        string classes = definition.Overrides.ToString().Replace(",", " or", StringComparison.Ordinal);
        string htaccess = definition.Overrides == OverrideClasses.All ? ".htaccess" : $".htaccess with `AllowOverride {classes}`";
        string[] places =
        [
            .. contexts.HasFlag(DirectiveContexts.Server) ? ["the main server"] : (string[])[],
            .. Sections.Where(section => contexts.HasFlag(section)).Select(section => $"`<{section}>`"),
            .. contexts.HasFlag(DirectiveContexts.Htaccess) ? [htaccess] : (string[])[],
        ];
        return places is [] ? "only a section of its own module" : string.Join(", ", places);
    }
}
