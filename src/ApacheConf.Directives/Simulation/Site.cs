using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Simulation;

/// <summary>A server and its disk: what all the requests of one simulator share. Safe for many threads.</summary>
internal sealed class Site
{
    /// <param name="config">A server's configuration, or a lone .htaccess file.</param>
    /// <param name="options">What is taken for granted about the files.</param>
    /// <param name="isLiteral">Whether only what the configuration itself loads and says counts, as for <c>Resolve</c>.</param>
    public Site(ApacheConfig config, SimulatorOptions options, bool isLiteral = false)
    {
        Options = options;
        Lone = config.Loaded.IsHtaccess && !isLiteral ? new LoneHtaccess(config.Loaded, options.HtaccessUrlPath, options.HtaccessFolder) : null;
        LoadedConfig server = Lone?.Server ?? config.Loaded;
        Facts = ServerFacts.Of(server);
        Hosts = HostTable.Of(server);
        Files = new SiteFiles(server)
        {
            Pretended = [.. options.ExistingPaths.Select(path => ByteText.Of(path.Replace('\\', '/')))],
            Mount = Lone?.Mount,
            FileTime = options.FileTime,
        };
        HtaccessFiles = new HtaccessFiles(Facts, Files, Lone) { AssumesModules = Facts.IsPartial && !isLiteral };
        Cycle = new RequestCycle(HookTable.Of(Facts, assumesUsualModules: Facts.IsPartial && !isLiteral), HtaccessFiles);
    }

    public SimulatorOptions Options { get; }

    public LoneHtaccess? Lone { get; }

    public bool IsLone => Lone is not null;

    public ServerFacts Facts { get; }

    public HostTable Hosts { get; }

    public SiteFiles Files { get; }

    public HtaccessFiles HtaccessFiles { get; }

    public RequestCycle Cycle { get; }

    /// <summary>Where a bare path goes.</summary>
    public string DefaultHost => Hosts.Main.ServerName is { } name && !UnknownVariables.AreIn(name) ? name : "localhost";

    /// <summary>The errors, besides those of the load, with which httpd would not start.</summary>
    public IReadOnlyList<Diagnostic> StartErrors => IsLone ? [] : Facts.StartErrors ??= Checker.FindStartErrors(Facts.Config);

    /// <summary>Why no answer of this server can be trusted; null where there is no such reason.</summary>
    public Undecided? Fault => Facts.Config switch
    {
        { Diagnostics.HasErrors: true } => Doubt(Unknown.Invalid, "The configuration could not be read whole. Mend its errors, or pass --sysroot or -d if it is another machine's."),
        _ when Facts.LacksFiles => Doubt(Unknown.Disk, "Included files were not read. Leave out --no-includes."),
        { Options.IsBefore24: true } => Doubt(Unknown.Module, "Only httpd 2.4 is simulated."),
        _ when !Options.AssumesStart && StartErrors is [var first, ..] => field ??= DoubtOfStart(first),
        _ => null,
    };

    private Undecided Doubt(string code, string reason) => new(Hosts.Main.Section, code, reason);

    private Undecided DoubtOfStart(Diagnostic error)
    {
        Directive? line = Facts.Config.Written[0].Descendants()
            .FirstOrDefault(line => line.Location.Line == error.Location.Line && line.Location.File == error.Location.File);
        return new Undecided(line ?? Hosts.Main.Section, Unknown.Invalid, $"httpd would not start with this error: {error.Message}");
    }
}
