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
    private readonly HashSet<Switch> _wanted;

    /// <param name="server">The server as it is.</param>
    /// <param name="roots">Its files.</param>
    public DormantRules(ApacheConfig server, Directive[] roots)
    {
        Directive[] dormant =
        [
            .. roots.SelectMany(root => root.FindDown([.. SectionRules.OldNames, .. SectionRules.NewNames]))
                .Where(line => !line.IsActive && !VersionGuards.IsForOneVersion(line) && !VersionGuards.HasCounterpart(line)),
        ];

        // Making a condition true must not put other access rules out of force.
        IEnumerable<Switch> negated = roots.SelectMany(root => root.FindDown("IfModule", "IfDefine"))
            .Where(condition => condition.Arguments is [['!', ..], ..] && condition.FindDown([.. SectionRules.OldNames, .. SectionRules.NewNames]).Any())
            .Select(Switch.Of);
        _wanted = [.. dormant.SelectMany(ConditionsOf).Where(IsOff).Select(Switch.Of).Except(negated)];

        bool IsOff(Directive condition) => condition.Is("IfModule") ? !server.HasModule(condition.Arguments[0]) : !server.IsDefined(condition.Arguments[0]);
    }

    public bool Exist => _wanted.Count > 0;

    /// <summary>Options under which the conditions are true.</summary>
    public LoadOptions Wake(LoadOptions options) => options with
    {
        Modules = [.. options.Modules, .. _wanted.Where(one => one.IsModule).Select(one => one.Name)],
        Defines = [.. options.Defines, .. _wanted.Where(one => !one.IsModule).Select(one => one.Name)],
    };

    /// <summary>The modules and defines for which a line waits.</summary>
    public IEnumerable<string> AwaitedBy(Directive line) => Exist ? ConditionsOf(line.Source).Select(Switch.Of).Where(_wanted.Contains).Select(one => one.Name) : [];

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
