using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The lines behind a request's access rules. They are the only directives that <c>&lt;Limit&gt;</c> restricts.</summary>
internal static class Requirements
{
    public static bool IsRequirement(Directive directive) => directive.Is("Require") || SectionKinds.IsRequireGroup(directive);

    public static bool IsForOtherMethods(Directive directive, string method)
    {
        bool isOldRule = directive.Is("Allow") || directive.Is("Deny") || directive.Is("Order") || directive.Is("Satisfy");
        return (isOldRule || IsRequirement(directive)) && directive.Ancestors().Any(Excludes);

        bool Excludes(Directive outer) =>
            SectionKinds.Of(outer) == DirectiveContexts.Limit && !SectionKinds.Covers(outer, method);
    }

    /// <summary>A section with any rule, even one for other methods, replaces the inherited ones, unless <c>AuthMerging</c> joins them.</summary>
    public static List<Directive> InForce(MergedSettings settings, string method)
    {
        List<Directive> lines = [];
        Stack<Requirement> pending = new(AuthzModule.Instance.In(settings).Rules is { } rules ? [rules] : []);
        while (pending.TryPop(out Requirement? rule))
        {
            if (rule.Source is null)
            {
                Enumerable.Reverse(((RequirementGroup)rule).Members).ToList().ForEach(pending.Push);
            }
            else if (!IsForOtherMethods(rule.Source, method))
            {
                lines.Add(rule.Source);
            }
        }

        return lines;
    }
}
