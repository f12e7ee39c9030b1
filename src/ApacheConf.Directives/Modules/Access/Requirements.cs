using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The lines behind a request's access rules. They are the only directives that <c>&lt;Limit&gt;</c> restricts.</summary>
internal static class Requirements
{
    public static bool IsRequirement(Directive directive) => directive.Is("Require") || SectionKinds.IsRequireGroup(directive);

    public static bool IsForOtherMethods(Directive directive, string method)
    {
        return (SectionRules.IsOld(directive) || IsRequirement(directive)) && directive.Ancestors().Any(Excludes);

        bool Excludes(Directive outer) =>
            SectionKinds.Of(outer) == DirectiveContexts.Limit && !SectionKinds.Covers(outer, method);
    }

    /// <summary>A section with any rule, even one for other methods, replaces the inherited ones, unless <c>AuthMerging</c> joins them.</summary>
    public static List<Directive> InForce(MergedSettings settings, string method) => AuthzModule.Instance.In(settings).Rules is { } top
        ? [.. Trees.DepthFirst<Requirement>(top, rule => rule.IsImplied ? rule.Members : [])
            .Where(rule => !rule.IsImplied && !IsForOtherMethods(rule.Source, method))
            .Select(rule => rule.Source)]
        : [];

    /// <summary>The rules of both kinds as one tree, without those for other methods.</summary>
    /// <param name="rounds">The settings under which a request's access is checked, one after the other.</param>
    /// <param name="method">Its method.</param>
    /// <param name="server">The source of the grant where there is no rule at all.</param>
    public static Requirement TreeOf(IEnumerable<MergedSettings> rounds, string method, Directive server)
    {
        Requirement[] trees = [.. rounds.Select(settings => TreeOf(settings, method, server)).DistinctBy(tree => tree.ToString())];
        return Array.FindAll(trees, tree => tree is not RequireRule { GrantsAll: true }) switch
        {
            [] => trees[0],
            [var only] => only,
            var several => new RequirementGroup(several[0].Source, RequirementGroupKind.All, several) { IsImplied = true, IsOfRounds = true },
        };
    }

    /// <summary>A doubt for each <c>&lt;If&gt;</c> that has access rules, and that another client could take in another way.</summary>
    public static IEnumerable<Undecided> DoubtsAboutClient(MergedSettings settings) =>
        from layer in settings.Layers()
        let sections = CoreModule.Instance.In(ModuleTable.SettingsOf(layer)).Branches
        from index in Enumerable.Range(0, sections.Count)
        let chain = sections.Skip(index).TakeWhile((section, at) => at == 0 || section.IsAlternative)
        where sections[index].DependsOnClient && chain.Any(section => section.Source.Descendants().Any(IsAccessLine))
        select new Undecided(
            sections[index].Source,
            UndecidedCodes.User,
            "The access rules depend on the client's address or headers, by this condition.",
            "the client is a stranger who sends no header but Host");

    /// <summary>Whether a line of access rules in a tree may let somebody in.</summary>
    public static bool MayGrantIn(Directive section) => section.FindDown("Require", "Allow").Any();

    /// <summary>Whether a tree says who gets in with <c>Order</c> and <c>Allow</c> alone, as only httpd 2.2 required.</summary>
    public static bool AreOfOldStyleIn(Directive root) =>
        root.FindDown("Order", "Allow").Any() && !root.FindDown("Require").Any(line => line.Arguments is ["all" or "ip" or "local", ..]);

    private static bool IsAccessLine(Directive line) => line.Parsed<object>() is Requirement or ClientRule or SatisfyRule;

    private static Requirement TreeOf(MergedSettings settings, string method, Directive server)
    {
        RequirementGroup? rules = AuthzModule.Instance.In(settings).Rules;
        Requirement? modern = rules is null ? null : Narrowed(rules, method) ?? RequireRule.ImpliedGrant(rules.Source);
        CompatSettings compat = CompatModule.Instance.In(settings);
        if (compat.OrderFor(method) is not { } order)
        {
            return modern ?? RequireRule.ImpliedGrant(server);
        }

        OrderRule old = new(order.Source, order.AllowsByDefault, new MethodLimit([]))
        {
            Allows = [.. order.Allows.Where(rule => rule.Covers(method))],
            Denies = [.. order.Denies.Where(rule => rule.Covers(method))],
        };

        // Under Satisfy Any, it is enough that no Require shuts the client out.
        SatisfyRule? satisfy = compat.SatisfyFor(method);
        if (satisfy is not null && settings.SatisfiesAny(method))
        {
            modern ??= RequireRule.ImpliedGrant(satisfy.Source);
            return new RequirementGroup(satisfy.Source, RequirementGroupKind.Any, old, modern) { IsImplied = true };
        }

        if (order is { IsImplied: true, Allows: [], Denies: [] })
        {
            return modern ?? RequireRule.ImpliedGrant(server);
        }

        return modern is null ? old : new RequirementGroup(satisfy?.Source ?? old.Source, RequirementGroupKind.All, old, modern) { IsImplied = true };
    }

    /// <summary>A tree without its rules for other methods. Null where nothing of it counts for the method.</summary>
    internal static Requirement? Narrowed(Requirement rule, string method)
    {
        if (rule is not RequirementGroup group || !group.Covers(method))
        {
            return rule.Covers(method) ? rule : null;
        }

        List<Requirement> members = [.. group.Members.Select(member => Narrowed(member, method)).OfType<Requirement>()];
        if (group.Kind == RequirementGroupKind.All && members.Count < group.Members.Count && members.TrueForAll(member => member.IsNegative))
        {
            // Here a rule for other methods counts as met, and the negative ones could grant nothing without it.
            members.Insert(0, RequireRule.ImpliedGrant(group.Source));
        }

        return members switch
        {
            [var only] when group.IsImplied => only,
            _ when !group.IsImplied && members.SequenceEqual(group.Members) && group.DescendantsAndSelf().All(IsUnlimited) => group,
            _ => new RequirementGroup(group.Source, group.Kind, members) { IsImplied = true },
        };

        static bool IsUnlimited(Requirement member) => member is not RequireRule { Methods.Sections.Count: > 0 };
    }
}
