using ApacheConf.Directives.Modules.Access;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>What mod_authz_core holds for one section, or for several that were merged.</summary>
/// <param name="ByMethod">A formula for each class of methods, or null where no line counts for it. Null for no <c>Require</c> at all.</param>
/// <param name="Merging">The section's <c>AuthMerging</c>.</param>
internal sealed record RequireLines(AccessTerm?[]? ByMethod, AuthMerging? Merging = null)
{
    public static RequireLines None { get; } = new(ByMethod: null);

    /// <summary>Merges sections as httpd does. That is not associative, so those of one walk are merged first.</summary>
    public static RequireLines Merged(IEnumerable<(MergeOrder Order, RequireLines Lines)> sections) => sections
        .GroupBy(section => section.Order.Walk, section => section.Lines)
        .Select(walk => walk.Aggregate((outer, inner) => outer.With(inner)))
        .Aggregate(None, (outer, inner) => outer.With(inner));

    private RequireLines With(RequireLines inner) => (ByMethod, inner.ByMethod, inner.Merging) switch
    {
        (not null, null, null) => this,
        (null, _, _) or (_, _, null or AuthMerging.Off) => inner,
        (_, null, _) => inner with { ByMethod = ByMethod },
        var (outer, own, merging) => inner with { ByMethod = [.. outer.Zip(own, (one, other) => Join(one, other, merging))] },
    };

    private static AccessTerm? Join(AccessTerm? outer, AccessTerm? inner, AuthMerging? merging) =>
        outer is null || inner is null ? outer ?? inner
        : merging == AuthMerging.And ? outer.And(inner)
        : outer.Or(inner);
}
