using ApacheConf.Directives.Modules.Access;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>Recognises a configuration that was written for httpd 2.2, and is read as one for 2.4.</summary>
internal static class OldServers
{
    /// <summary>The line that shows it; null where there is none.</summary>
    /// <param name="config">The configuration.</param>
    /// <param name="found">What a check has found in it.</param>
    public static Directive? SignIn(LoadedConfig config, IReadOnlyList<Diagnostic> found)
    {
        Directive root = config.Written[0];
        ModuleSet modules = config.State.Modules;
        if (config.Options.IsBefore24 || config.IsHtaccess || modules.Added.Contains("authz_core"))
        {
            return null;
        }

        if (modules.AreOfVersion22)
        {
            return root.FindDown("LoadModule").FirstOrDefault(line => line.IsActive);
        }

        // A removed directive, or Options with and without signs, may be a leftover. It is a sign where access is in
        // the old style alone.
        Diagnostic? removed = found.FirstOrDefault(one =>
            one.Code == DiagnosticCodes.RemovedDirective || (one.Code == DiagnosticCodes.BadValue && one.Message.StartsWith("Options:", StringComparison.Ordinal)));
        bool isOldStyle = removed is not null && Requirements.AreOfOldStyleIn(root);
        return isOldStyle ? root.Descendants().FirstOrDefault(line => IsAt(line, removed!.Location)) : null;
    }

    private static bool IsAt(Directive line, SourceLocation place) =>
        line.Location.Line == place.Line && line.Location.File == place.File;
}
