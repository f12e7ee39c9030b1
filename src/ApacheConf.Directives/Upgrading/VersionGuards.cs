using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Upgrading;

/// <summary>The conditions with which one file serves both httpd 2.2 and 2.4.</summary>
internal static class VersionGuards
{
    /// <summary>Whether a line is inside <c>&lt;IfVersion&gt;</c>, or a test for mod_authz_core or against mod_access_compat.</summary>
    public static bool IsForOneVersion(Directive line) => line.Source.Ancestors().Any(TestsVersion);

    /// <summary>
    /// Whether an old line is guarded, and a guard beside its own has new lines for the same place. For a line that is not in force,
    /// any condition and its opposite will do, as <c>&lt;IfDefine !APACHE24&gt;</c> and <c>&lt;IfDefine APACHE24&gt;</c>.
    /// </summary>
    public static bool HasCounterpart(Directive line) => line.Source.Ancestors().Where(guard => guard.Row.Has(Tree.NodeFlags.Consumed)).Any(guard =>
        guard.Parent!.Children.Any(other =>
            other != guard
            && ((TestsVersion(other) && (TestsVersion(guard) || AsksForCompat(guard))) || (!line.IsActive && AreOpposite(guard, other)))
            && other.FindDown(SectionRules.NewNames).Any(rule => SectionsAround(rule).SequenceEqual(SectionsAround(line)))
            && (TestsVersion(other) || !other.FindDown(SectionRules.OldNames).Any(old => old.IsActive))));

    /// <summary>Whether it is <c>&lt;IfModule mod_access_compat.c&gt;</c>, whose lines go when that module does.</summary>
    public static bool AsksForCompat(Directive section) => TestedModule(section) == (Module: "access_compat", IsNegated: false);

    private static IEnumerable<(DirectiveContexts, string)> SectionsAround(Directive line) =>
        from section in line.Source.Ancestors()
        let kind = SectionKinds.Of(section)
        where kind is not (DirectiveContexts.None or DirectiveContexts.Limit)
        select (kind, SectionKinds.PatternOf(section).TrimEnd('/'));

    private static bool AreOpposite(Directive one, Directive other) =>
        one.Is(other.Name) && (one.Arguments, other.Arguments) is ([var first], [var second]) && (first == "!" + second || second == "!" + first);

    private static bool TestsVersion(Directive section) =>
        section.Is("IfVersion") || TestedModule(section) is ("authz_core", _) or ("access_compat", true);

    private static (string? Module, bool IsNegated) TestedModule(Directive section) => section.Is("IfModule") && section.Arguments is [var word, ..]
        ? (ModuleNames.Shorten(word.TrimStart('!')), word.StartsWith('!'))
        : default;
}
