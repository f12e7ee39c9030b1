namespace ApacheConf.Directives.Modules.Perl;

/// <summary>mod_perl's handlers after some merging, and what <c>PerlOptions</c> says of <c>MergeHandlers</c> for servers and for sections.</summary>
internal sealed record HandlerStack(IReadOnlyList<(PerlPhase Phase, Setting<string> Handler)> Handlers, bool? ServerMerges, bool? SectionMerges)
{
    private static readonly HandlerStack Empty = new([], null, null);

    public static HandlerStack Of(Scope scope, WalkResult walk) => scope.MergeGroups
        .Select(group => group.Select(layer => Of(layer, walk.StateOf<ModPerlDirectives.Section>(layer.Section))).Aggregate(Empty, Merge))
        .Aggregate(Empty, Merge);

    private static HandlerStack Of(ScopeLayer layer, ModPerlDirectives.Section? section)
    {
        bool? merges = section?.Options.GetValueOrDefault("MergeHandlers")?.Value;
        return new(section?.Handlers ?? [], layer.IsServer ? merges : null, layer.IsServer ? null : merges);
    }

    // A server's option counts only for the phases before the URL is mapped, and a section's only for the later ones.
    private static HandlerStack Merge(HandlerStack outer, HandlerStack inner)
    {
        (bool? server, bool? section) = (inner.ServerMerges ?? outer.ServerMerges, inner.SectionMerges ?? outer.SectionMerges);
        return new([.. outer.Handlers.Where(entry => Survives(entry.Phase)), .. inner.Handlers], server, section);

        bool Survives(PerlPhase phase) => (phase < PerlPhase.HeaderParser ? server : section) == true || inner.Handlers.All(own => own.Phase != phase);
    }
}
