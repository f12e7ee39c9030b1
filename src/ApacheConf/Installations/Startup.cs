using ApacheConf.Files;

namespace ApacheConf.Installations;

/// <summary>What httpd is started with: the files that it reads in order, and the rest of its command line.</summary>
internal sealed record Startup(IReadOnlyList<string> Files, LoadOptions Options)
{
    /// <summary>Adds what the start scripts of SUSE and Gentoo add to <c>/etc/apache2/httpd.conf</c>.</summary>
    public Startup AsTheSystemDoes()
    {
        Disk disk = new(Options);
        if (!SuseStartup.HasRun(disk))
        {
            return this with { Options = Options with { Defines = [.. Options.Defines, .. GentooStartup.DefinesOn(disk)] } };
        }

        string[] more = disk.Find(SuseStartup.Includes).Exists ? [SuseStartup.Includes] : [];
        return new Startup([.. Files, .. more], SuseStartup.AddTo(Options));
    }
}
