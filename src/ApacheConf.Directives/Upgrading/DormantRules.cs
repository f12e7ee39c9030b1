using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Upgrading;

/// <summary>
/// Finds the access rules that wait for a module or a define, as in <c>&lt;IfModule mod_status.c&gt;</c>. They inherit
/// from rules that the upgrade rewrites, so they are upgraded with those, as if their conditions were true.
/// </summary>
internal sealed class DormantRules
{
    // Each costs a search.
    private const int MaxFlipped = 4;

    private readonly HashSet<Switch> _awoken;

    public DormantRules(OldServer server)
    {
        IReadOnlyList<Directive> roots = server.Roots;
        Directive[] dormant = [.. roots.SelectMany(root => root.FindDown(SectionRules.Names)).Where(line => !line.IsActive && !VersionGuards.IsForOneVersion(line))];
        Switch[] off = [.. dormant.SelectMany(ConditionsOf).Where(IsOff).Select(Switch.Of).Distinct()];

        // Where one switch chooses between two sets of rules, no one server has them all. Its other state is only tried.
        HashSet<Switch> negated =
        [
            .. roots.SelectMany(root => root.FindDown("IfModule", "IfDefine"))
                .Where(condition => condition.Arguments is [['!', ..], ..] && condition.FindDown(SectionRules.Names).Any())
                .Select(Switch.Of),
        ];
        _awoken = [.. off.Except(negated)];
        Awake = (_awoken.Count == 0 ? null : With(_awoken)) ?? server;
        _awoken = Awake == server ? [] : _awoken;
        (Switch Switch, OldServer? Server)[] flipped = [.. off.Intersect(negated).Take(MaxFlipped).Select(one => (one, With([.. _awoken, one])))];
        Variants = [.. flipped.Select(other => other.Server).Prepend(Awake).Prepend(server).OfType<OldServer>().Distinct()];

        HashSet<Switch> tried = [.. _awoken, .. flipped.Where(other => other.Server is not null).Select(other => other.Switch)];
        Untried = Array.FindAll(dormant, line => !SectionRules.IsOld(line) && !ConditionsOf(line).Select(Switch.Of).Any(tried.Contains));

        bool IsOff(Directive condition) =>
            condition.Is("IfModule") ? !server.Config.HasModule(condition.Arguments[0]) : !server.Config.IsDefined(condition.Arguments[0]);

        OldServer? With(IReadOnlyCollection<Switch> on) => server.With(server.Config.Loaded.Options with
        {
            Modules = [.. server.Config.Loaded.Options.Modules, .. on.Where(one => one.IsModule).Select(one => one.Name)],
            Defines = [.. server.Config.Loaded.Options.Defines, .. on.Where(one => !one.IsModule).Select(one => one.Name)],
        });
    }

    /// <summary>The server with its dormant rules in force, for which the upgrade is planned.</summary>
    public OldServer Awake { get; }

    /// <summary>The servers on which it is tried: first the one as it is.</summary>
    public OldServer[] Variants { get; }

    /// <summary>The <c>Require</c> lines that are in force on none of those, as under <c>&lt;IfFile&gt;</c>.</summary>
    public Directive[] Untried { get; }

    /// <summary>The modules and defines for which a line of <see cref="Awake"/> waits.</summary>
    public IEnumerable<string> AwaitedBy(Directive line) =>
        _awoken.Count == 0 ? [] : ConditionsOf(line.Source).Select(Switch.Of).Where(_awoken.Contains).Select(one => one.Name);

    private static IEnumerable<Directive> ConditionsOf(Directive line) => line.Ancestors().Where(outer =>
        (outer.Is("IfModule") || outer.Is("IfDefine")) && outer.Arguments is [[not '!', ..] name, ..] && !UnknownVariables.AreIn(name)
        && !VersionGuards.AsksForCompat(outer));

    private sealed record Switch(bool IsModule, string Name)
    {
        public static Switch Of(Directive condition) => condition.Arguments[0].TrimStart('!') is var name && condition.Is("IfModule")
            ? new(IsModule: true, ModuleNames.Shorten(name))
            : new(IsModule: false, name);
    }
}
