using ApacheConf.Files;

namespace ApacheConf.Installations;

/// <summary>
/// SUSE's start script writes files from /etc/sysconfig/apache2, and names them on httpd's command line.
/// </summary>
internal static class SuseStartup
{
    /// <summary>Read after the main file.</summary>
    public const string Includes = "/etc/apache2/sysconfig.d/include.conf";

    private const string ChosenModules = "/etc/apache2/sysconfig.d/loadmodule.conf";

    // The main file reads this only where SYSCONFIG is not defined. Older releases lack it, and include the script's
    // files.
    private const string DefaultModules = "/etc/apache2/loadmodule.conf";

    public static bool HasRun(Disk disk) => disk.Find(ChosenModules).Exists && disk.Find(DefaultModules).Exists;

    // The modules become options because the first file of a load receives new lines, and the script overwrites its
    // own.
    public static LoadOptions AddTo(LoadOptions options)
    {
        IEnumerable<string> modules = ApacheConfig.Load(ChosenModules, options with { ThrowOnError = false }).Root
            .FindDown("LoadModule")
            .SelectMany(line => line.Arguments.Take(1));
        return options with
        {
            Modules = [.. options.Modules, .. modules],
            Defines = [.. options.Defines, "SYSCONFIG"],
        };
    }
}
