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
        bool isOldRule = directive.Is("Allow") || directive.Is("Deny") || directive.Is("Order") || directive.Is("Satisfy");
        return (isOldRule || IsRequirement(directive)) && directive.Ancestors().Any(Excludes);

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
    /// <param name="settings">The settings of a request.</param>
    /// <param name="method">Its method.</param>
    /// <param name="server">The source of the grant where there is no rule at all.</param>
    public static Requirement TreeOf(MergedSettings settings, string method, Directive server)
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
        if (satisfy is { IsAny: true })
        {
            modern ??= RequireRule.ImpliedGrant(satisfy.Source);
            return new RequirementGroup(satisfy.Source, RequirementGroupKind.Any, old, modern) { IsImplied = true };
        }

        return modern is null ? old : new RequirementGroup(satisfy?.Source ?? old.Source, RequirementGroupKind.All, old, modern) { IsImplied = true };
    }

    /// <summary>Whether a line of access rules in a tree may let somebody in.</summary>
    public static bool MayGrantIn(Directive section) => section.FindDown("Require", "Allow").Any();

    /// <summary>Whether a tree says who gets in with <c>Order</c> and <c>Allow</c> alone, as only httpd 2.2 required.</summary>
    public static bool AreOfOldStyleIn(Directive root) =>
        root.FindDown("Order", "Allow").Any() && !root.FindDown("Require").Any(line => line.Arguments is ["all" or "ip" or "local", ..]);

    // Null where nothing of it counts for the method.
    private static Requirement? Narrowed(Requirement rule, string method)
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
