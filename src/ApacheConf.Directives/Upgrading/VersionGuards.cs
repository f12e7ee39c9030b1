using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Access;

namespace ApacheConf.Directives.Upgrading;

/// <summary>The conditions with which one file serves both httpd 2.2 and 2.4.</summary>
internal static class VersionGuards
{
    /// <summary>Whether a line is inside <c>&lt;IfVersion&gt;</c>, or a test for mod_authz_core or against mod_access_compat.</summary>
    public static bool IsForOneVersion(Directive line) => line.Source.Ancestors().Any(TestsVersion);

    /// <summary>Whether an old line is guarded, and a guard beside its own has the new lines.</summary>
    public static bool HasCounterpart(Directive line) =>
        line.Source.Ancestors().Where(guard => TestsVersion(guard) || AsksForCompat(guard)).Any(guard =>
            guard.Parent!.Children.Any(other => other != guard && TestsVersion(other) && other.FindDown(SectionRules.NewNames).Any()));

    /// <summary>Whether it is <c>&lt;IfModule mod_access_compat.c&gt;</c>, whose lines go when that module does.</summary>
    public static bool AsksForCompat(Directive section) => TestedModule(section) == (Module: "access_compat", IsNegated: false);

    private static bool TestsVersion(Directive section) =>
        section.Is("IfVersion") || TestedModule(section) is ("authz_core", _) or ("access_compat", true);

    private static (string? Module, bool IsNegated) TestedModule(Directive section) => section.Is("IfModule") && section.Arguments is [var word, ..]
        ? (ModuleNames.Shorten(word.TrimStart('!')), word.StartsWith('!'))
        : default;
}
