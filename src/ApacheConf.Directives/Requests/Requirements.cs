using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>The access rules of a request. They are the only directives that <c>&lt;Limit&gt;</c> restricts; all others in it apply to every method.</summary>
internal static class Requirements
{
    public static bool IsRequirement(Directive directive) => directive.Is("Require") || SectionKinds.IsRequireGroup(directive);

    public static bool IsForOtherMethods(Directive directive, string method) =>
        (IsRequirement(directive) || directive.Is("Allow") || directive.Is("Deny") || directive.Is("Order") || directive.Is("Satisfy"))
        && directive.Ancestors().Any(outer => SectionKinds.Of(outer) == DirectiveContexts.Limit && !SectionKinds.Covers(outer, method));

    /// <summary>A section with any rule, even one for other methods, replaces the inherited ones, unless <c>AuthMerging</c> joins them.</summary>
    public static List<Directive> InForce(IEnumerable<ScopeLayer> layers, string method)
    {
        List<Directive> rules = [];
        foreach (ScopeLayer layer in layers.Where(layer => !layer.IsServer))
        {
            List<Directive> own = [.. layer.Directives.Where(IsRequirement)];
            string? merging = layer.Last("AuthMerging")?.Arguments.ElementAtOrDefault(0)?.ToLowerInvariant();
            if (merging == "off" || (merging is null && own.Count > 0))
            {
                rules.Clear();
            }

            rules.AddRange(own.Where(rule => !IsForOtherMethods(rule, method)));
        }

        return rules;
    }
}
