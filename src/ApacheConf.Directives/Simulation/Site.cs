using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Simulation;

/// <summary>A server and its disk: what all the requests of one simulator share. Safe for many threads.</summary>
internal sealed class Site
{
    private const string AnswersAs24 = "the server is httpd 2.2, and answers this request as 2.4 does";

    /// <param name="config">A server's configuration, or a lone .htaccess file.</param>
    /// <param name="options">What is taken for granted about the files.</param>
    /// <param name="isLiteral">Whether only what the configuration itself loads and says counts, as for <c>Resolve</c>.</param>
    public Site(ApacheConfig config, SimulatorOptions options, bool isLiteral = false)
    {
        if (options.Assume.Except([.. UndecidedCodes.Codes, UndecidedCodes.All]).FirstOrDefault() is { } wrong)
        {
            string codes = string.Join(", ", UndecidedCodes.Codes);
            throw new ArgumentException($"'{Problem.Brief(wrong)}' cannot be assumed. Give all, or some of {codes}.", nameof(options));
        }

        Options = options;
        OutdatedWarning = config.OutdatedWarning;
        Lone = config.Loaded.IsHtaccess && !isLiteral ? new LoneHtaccess(config.Loaded, options.HtaccessUrlPath, options.HtaccessFolder) : null;
        LoadedConfig server = Lone?.Server ?? config.Loaded;
        Facts = ServerFacts.Of(server);
        Hosts = HostTable.Of(server);
        Files = new SiteFiles(server)
        {
            Pretended = [.. options.ExistingPaths.Select(path => ByteString.Of(path.Replace('\\', '/')))],
            Mount = Lone?.Mount,
            FileTime = options.FileTime,
        };
        HtaccessFiles = new HtaccessFiles(Facts, Files, Lone) { AssumesModules = Facts.IsPartial && !isLiteral };
        Cycle = new RequestCycle(HookTable.Of(Facts, assumesUsualModules: Facts.IsPartial && !isLiteral), HtaccessFiles);
    }

    public SimulatorOptions Options { get; }

    /// <summary>For each answer, where the configuration had been edited when the simulator was made.</summary>
    public IReadOnlyList<Diagnostic> OutdatedWarning { get; }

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

    /// <summary>
    /// Where <see cref="StartErrors"/> look like those of httpd 2.2: a sentence that says so, after a space.
    /// </summary>
    public string RemarkOnVersion => OldServers.SignIn(Facts.Config, StartErrors) is null ? "" : $" {Findings.LooksLike22().Message}";

    /// <summary>Why no answer of this server can be trusted; null where there is no such reason.</summary>
    public Undecided? DoubtOfServer => Facts.Config switch
    {
        { Diagnostics.HasErrors: true } => Doubt(UndecidedCodes.Invalid, "The configuration could not be read whole. Mend its errors."),
        _ when Facts.LacksFiles => Doubt(UndecidedCodes.Disk, "Included files were not read. Set LoadOptions.FollowIncludes."),
        { Options.IsBefore24: true } => Doubt(UndecidedCodes.Module, "Only httpd 2.4 is simulated.").Assuming(AnswersAs24),
        _ when !Options.AssumesStart && StartErrors is [var first, ..] => field ??= DoubtOfStart(first),
        _ when !Options.AssumesStart && Facts.NewerThanServer is { } tooNew => field ??=
            new Undecided(LineOf(tooNew), UndecidedCodes.Version, tooNew.Message, "the server's distribution has backported what this version lacks"),
        _ when Facts.Modules.AreOfVersion22 => Doubt(UndecidedCodes.Module, "These are the modules of httpd 2.2, and only 2.4 is simulated.").Assuming(AnswersAs24),
        _ => null,
    };

    /// <summary>The doubt about a copy that lacks its server's modules; null for any other.</summary>
    public Undecided? DoubtOfModules => !Facts.Config.Options.GuessesModules ? null : field ??= new Undecided(
        Hosts.Main.Section,
        UndecidedCodes.Module,
        "The server's modules are built in, or loaded by a file that this copy lacks. To take them all for loaded, set LoadOptions.AssumeAllModules.",
        "the server has each module that its files ask for");

    /// <summary>A client's URL, as httpd gets it.</summary>
    public RequestUrl AsItArrives(RequestUrl url) => Options.BehindTlsProxy ? url.WithoutTls() : url;

    /// <summary>Whether the options take a doubt's assumption for true.</summary>
    public bool Assumes(Undecided doubt) =>
        doubt.Assumption is not null && (Options.Assume.Contains(doubt.Code) || Options.Assume.Contains(UndecidedCodes.All));

    private Undecided Doubt(string code, string reason) => new(Hosts.Main.Section, code, reason);

    private Directive LineOf(Diagnostic found) => Facts.Config.Written[0].Descendants()
        .FirstOrDefault(line => line.Location.Line == found.Location.Line && line.Location.File == found.Location.File) ?? Hosts.Main.Section;

    private Undecided DoubtOfStart(Diagnostic error)
    {
        string reason = $"httpd would not start with this error: {error.Message}{RemarkOnVersion}";
        return new Undecided(LineOf(error), UndecidedCodes.Invalid, reason, WhyItStartsAnyway());
    }

    // The server from which a copy was taken does start. An older version or another build can explain that.
    private string? WhyItStartsAnyway()
    {
        bool isPartOfServer = Facts.Config.Options is { Area: not null } or { BaseFolder: not null };
        if (RemarkOnVersion != "" && (isPartOfServer || Facts.Config.Written[0].FindDown("LoadModule").Any()))
        {
            return AnswersAs24;
        }

        return isPartOfServer && StartErrors.All(found => found.Code == DiagnosticCodes.ModuleNotLoaded || Findings.IsForWantOfModule(found))
            ? "the server has the modules that this copy uses and does not load"
            : null;
    }
}
