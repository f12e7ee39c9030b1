namespace ApacheConf.Directives.Modules.Access;

/// <summary>The words of <c>AuthMerging</c>.</summary>
internal enum AuthMerging
{
    Off,
    And,
    Or,
}

/// <summary>mod_authz_core's settings.</summary>
internal sealed class AuthzSettings
{
    private Dictionary<Directive, RequirementGroup>? _groups;

    /// <summary>Null where no <c>Require</c> applies.</summary>
    public RequirementGroup? Rules { get; private set; }

    public AuthMerging? Merging { get; set; }

    public bool? ForbidsOnFailure { get; set; }

    /// <summary>Takes the rules of one section in the order of the file, so each group before its members.</summary>
    public void Add(Requirement rule)
    {
        Rules ??= new RequirementGroup(TypedValues.SectionAround(rule.Source), RequirementGroupKind.Any) { IsImplied = true };
        Directive? around = RequirementGroup.Around(rule.Source);
        RequirementGroup parent = around is null ? Rules : _groups?.GetValueOrDefault(around) ?? Rules;
        parent.Add(rule);
        if (rule is RequirementGroup group)
        {
            (_groups ??= [])[rule.Source] = group;
        }
    }

    public AuthzSettings With(AuthzSettings inner)
    {
        bool inherits = inner.Merging is null && inner.Rules is null && Rules is not null;
        return new()
        {
            Rules = inherits ? Rules : RulesWith(inner),
            Merging = inherits ? Merging : inner.Merging,
            ForbidsOnFailure = inner.ForbidsOnFailure ?? ForbidsOnFailure,
        };
    }

    private RequirementGroup? RulesWith(AuthzSettings inner)
    {
        if (inner.Merging is null or AuthMerging.Off)
        {
            return inner.Rules;
        }

        if (Rules is null || inner.Rules is null)
        {
            return Rules ?? inner.Rules;
        }

        RequirementGroupKind kind = inner.Merging == AuthMerging.And ? RequirementGroupKind.All : RequirementGroupKind.Any;
        return new RequirementGroup(inner.Rules.Source, kind, Rules, inner.Rules) { IsImplied = true };
    }
}
