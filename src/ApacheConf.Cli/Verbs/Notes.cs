using ApacheConf.Catalog;

namespace ApacheConf.Cli.Verbs;

/// <summary>Hints for what is correct and may still surprise.</summary>
internal static class Notes
{
    /// <summary>One site's file, read without its main file, has no modules.</summary>
    public static string[] OnHiddenHosts(ApacheConfig config) => config.Root.FindDown("LoadModule").Any() ? [] :
    [
        .. config.Root.FindDown("VirtualHost").Where(host => !host.IsActive).SelectMany(host => host.Ancestors())
            .Where(outer => outer.Is("IfModule") && !outer.IsActive && outer.Parent!.IsActive && ModuleNames.IsKnown(ModuleNames.Shorten(outer.Value))).Take(1)
            .Select(condition => $"a virtual host is hidden by the <IfModule> at {condition.Location}, since no file here loads modules. Pass --all-modules to see it."),
    ];

    public static IEnumerable<string> OnSharedFiles(ApacheConfig config, IEnumerable<FileChange> changes) =>
        from change in changes
        let count = config.Inclusions.Count(inclusion => inclusion.File == change.File)
        where count > 1
        select $"{change.File} is included {count} times, and the change applies in each place.";

    public static string[] OnWritten(Directive written) => written.Definition switch
    {
        null when DirectiveCatalog.Default.Find(written.Name, isSection: true) is not null => [$"<{written.Name}> is a section, and this line is not one. httpd will refuse it."],
        { } definition when !definition.Arity.Accepts(written.Arguments) => [$"{definition} takes {definition.Arity.Describe()}. httpd will refuse this line."],
        _ => [],
    };

    public static string[] OnRemoving(Directive directive) =>
        directive.Is("RewriteRule") && directive.FindSiblings("RewriteRule", "RewriteCond").TakeWhile(line => line != directive).LastOrDefault() is { } before && before.Is("RewriteCond")
            ? [$"the RewriteCond at {before.Location} stays, and now belongs to the next rule."]
            : [];
}
