using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Running;

/// <summary>Notes for one site's file, which has no modules when it is read without its main file.</summary>
internal static class ModuleHints
{
    private const string NoModules =
        "no file here loads modules. If this is one site's file, pass --all-modules, or give the main file.";

    public static string[] OnHiddenHosts(ApacheConfig config)
    {
        if (LoadsModules(config))
        {
            return [];
        }

        Directive? condition = config.Root.FindDown("VirtualHost")
            .Where(host => !host.IsActive)
            .SelectMany(host => host.Ancestors())
            .FirstOrDefault(WantsAModule);
        return condition is null
            ? []
            : [$"the <IfModule> at {condition.Location} hides a virtual host, since {NoModules}"];
    }

    public static string[] OnMissingModules(ApacheConfig config, IReadOnlyList<Diagnostic> found) =>
        found.HasCode(DiagnosticCodes.ModuleNotLoaded, DiagnosticCodes.PerlNotLoaded, DiagnosticCodes.MacroNotLoaded) && !LoadsModules(config)
            ? [NoModules]
            : [];

    public static string[] OnUncheckedLines(ApacheConfig config)
    {
        Directive? condition = LoadsModules(config)
            ? null
            : config.Root.FindDown("IfModule").FirstOrDefault(WantsAModule);
        return condition is null
            ? []
            : [$"the <IfModule> at {condition.Location} was not checked inside, since {NoModules}"];
    }

    /// <summary>The diagnostics, less the library's warning of a hidden site where a note gives the same advice.</summary>
    public static IReadOnlyList<Diagnostic> WithoutRepeat(IReadOnlyList<Diagnostic> diagnostics, IEnumerable<string> notes) =>
        notes.Any(note => note.Contains("pass --all-modules", StringComparison.Ordinal))
            ? [.. diagnostics.Where(found => found.Code != DiagnosticCodes.HiddenByModule)]
            : diagnostics;

    private static bool LoadsModules(ApacheConfig config) => config.Root.FindDown("LoadModule").Any();

    private static bool WantsAModule(Directive section) =>
        section.HasName("IfModule") && section.IsFalseCondition() && section.Arguments is [[not '!', ..], ..];
}
