using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Simulation;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Comparing;

/// <summary>One of the two configurations that are compared.</summary>
internal sealed class Side
{
    private Side(ApacheConfig config, SimulatorOptions options)
    {
        Config = config;
        Simulator = config.CreateSimulator(options);
        Probing = new SiteProbing(Site, CancellationToken.None);
    }

    public ApacheConfig Config { get; }

    public Simulator Simulator { get; }

    public Site Site => Simulator.Site;

    public SiteProbing Probing { get; }

    public SiteHtaccessFiles HtaccessFiles => Probing.HtaccessFiles;

    /// <summary>The folder that this side's paths are compared relative to.</summary>
    public string Root => Site.Lone is { } lone ? ConfigPath.TrimEnd(lone.Top.DecodeUtf8()) : Config.ServerRoot;

    /// <summary>Makes both sides. A checkout keeps no times, so each file dates from the given one.</summary>
    public static (Side Old, Side New) Of(
        ApacheConfig old, ApacheConfig @new, SimulatorOptions site, DateTimeOffset time)
    {
        if (old.Loaded.IsHtaccess != @new.Loaded.IsHtaccess)
        {
            throw new ArgumentException(
                "One side is an .htaccess file and the other is a server's configuration. Give two of one kind.");
        }

        site = site with { FileTime = time, AssumesStart = true, Assume = [UndecidedCodes.All] };
        return (
            new Side(old, site with { HtaccessFolder = SiteOfCopy(old.Loaded, @new.Loaded) }),
            new Side(@new, site with { HtaccessFolder = SiteOfCopy(@new.Loaded, old.Loaded) }));
    }

    /// <summary>Whether this is a lone file under the name by which httpd reads it, and so lies in its site.</summary>
    private static bool IsInItsSite(LoadedConfig config) =>
        config.IsHtaccess && ConfigPath.Name(config.Effective[0].Location.File) == ".htaccess";

    // A copy such as /tmp/old.htaccess has no site of its own, and stands in that of the real file.
    private static string? SiteOfCopy(LoadedConfig config, LoadedConfig other)
    {
        string file = other.Effective[0].Location.File;
        bool isCopy = IsInItsSite(other) && !IsInItsSite(config);
        return isCopy && ConfigPath.IsAbsolute(file) ? ConfigPath.Parent(file) : null;
    }
}
