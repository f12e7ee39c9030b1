using ApacheConf.Directives.Upgrading.Access;

namespace ApacheConf.Directives.Upgrading;

/// <summary>Why an upgrade leaves a line, and what to do about it.</summary>
internal static class LeftReasons
{
    public const string ChangesAnswer = "Rewriting it would change an answer.";

    public const string Scattered =
        "These lines need one <RequireAll>, but stand in several files or marked blocks. Rewriting them apart would change an answer.";

    public const string DiffersOn24 = "httpd 2.4 gives another answer here, and no rewrite was found that keeps the old one.";

    public const string MadeByMacro = "A macro makes this line. Change the macro by hand.";

    public const string UnusedMacro = "This macro has old access lines. Change it by hand.";

    public const string Malformed = "httpd refuses this line. Mend it, and upgrade again.";

    public const string NeedsAuthConfig =
        "Require needs AllowOverride AuthConfig, which this folder does not have. Add that class, and upgrade again.";

    public const string NoCounterpart =
        "These lines are for one version of httpd, and no condition beside them has Require lines for 2.4. Add one, or take the condition away.";

    public const string PartlyGuarded = "The other access lines of this section are guarded for both versions, and this one is not.";

    public const string Shared = "Several sections include this line, and they need different new ones. Give each its own.";

    public const string UnknownPlace = "It stands where httpd's own sections do not apply it, so its effect cannot be tried.";

    public const string Variable =
        "It has a variable whose value is not known, or that stands for words of several kinds. If the value is missing, set LoadOptions.Environment.";

    public const string DefaultType =
        "httpd 2.4 ignores DefaultType, and sends such files with no type. Give them one with ForceType or SetHandler in a <FilesMatch>.";

    public const string NoAllowOverride =
        "No AllowOverride applies to this folder. Its default was All in httpd 2.2, and 2.4 answers 500 for this file. "
        + "Add that line. If the files ran on 2.2, set LoadOptions.ServerVersion.";

    public const string NoMemCache = "httpd 2.4 has no mod_mem_cache. Use mod_cache_socache or mod_cache_disk.";

    public static string NotInForce(Directive condition) =>
        $"{Header(condition)} is false, so the effect of these lines cannot be tried. Rewrite them by hand before it comes true.";

    public static string Conditional(Directive condition) =>
        $"{Header(condition)} is false, and has access lines that would join these. Rewrite them together by hand.";

    public static string UnreadInclude(string path) => $"This section includes {path}, which is not here and may hold further access lines.";

    public static string FileRefused(Diagnostic error) => $"httpd refuses this file for its line {error.Location.Line}: {error.Message}";

    public static string Refused(Diagnostic error) => $"httpd 2.4 refuses this line: {error.Message}";

    public static string MayChangeAnswer(SectionChain chain) => $"No Require lines were found that let the same clients in {Where(chain)}.";

    public static string MayDifferOn24(SectionChain chain) =>
        $"httpd 2.4 without mod_access_compat may let other clients in {Where(chain)}, and these lines cannot be changed.";

    private static string Where(SectionChain chain)
    {
        IEnumerable<string> sections = chain.Sections.Distinct()
            .Select(section => section.Source.Parent is null ? section.Source.Location.File : Header(section.Source));
        return (chain.Example is { } route ? $"at {route.Origin}{route.EscapedPath}, " : "") + $"under {string.Join(" and ", sections)}";
    }

    private static string Header(Directive section) => $"<{section.Name} {Problem.Brief(section.Value)}>";
}
