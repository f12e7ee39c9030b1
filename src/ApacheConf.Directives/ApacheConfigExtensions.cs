using System.Runtime.CompilerServices;
using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>Questions about what a configuration means. Each is answered from <see cref="ApacheConfig.Effective"/>.</summary>
/// <remarks>That does not follow edits. After one, an answer that has diagnostics says so: ask <see cref="ApacheConfig.Preview()"/>.</remarks>
public static class ApacheConfigExtensions
{
    /// <summary>Finds what <c>httpd -t</c> would refuse, all at once and with the load's own diagnostics first.</summary>
    public static IReadOnlyList<Diagnostic> Check(this ApacheConfig config, CheckOptions? options = null) =>
        config.Check(options, CancellationToken.None);

    /// <inheritdoc cref="Check(ApacheConfig, CheckOptions?)"/>
    public static IReadOnlyList<Diagnostic> Check(this ApacheConfig config, CheckOptions? options, CancellationToken cancellationToken) =>
        [.. Checker.Check(Loaded(config), options ?? new CheckOptions(), cancellationToken), .. config.OutdatedWarning];

    /// <inheritdoc cref="Check(ApacheConfig, CheckOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static IReadOnlyList<Diagnostic> Check(this ApacheConfig config, CancellationToken cancellationToken) =>
        config.Check(null, cancellationToken);

    /// <summary>
    /// Finds the errors and warnings that the unsaved edits add: those that a check gives for <see cref="ApacheConfig.Preview()"/>,
    /// and not without them. For edits inside one virtual host, the lines of the others are not checked.
    /// </summary>
    /// <returns>Diagnostics with their places in the edited text. One that says that a limit ended the check always counts as added.</returns>
    public static IReadOnlyList<Diagnostic> CheckEdits(this ApacheConfig config, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(config);
        return EditCheck.AddedProblems(config, cancellationToken);
    }

    /// <summary>Checks each use of <paramref name="directives"/> and calls its handler, in document order. Other directives are passed over.</summary>
    public static WalkResult Walk(this ApacheConfig config, params IEnumerable<CustomDirective> directives) =>
        config.Walk(new CheckOptions { CustomDirectives = [.. directives] });

    /// <summary>The same for <see cref="CheckOptions.CustomDirectives"/>, and in an .htaccess file under the options' overrides.</summary>
    public static WalkResult Walk(this ApacheConfig config, CheckOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new Walker(Loaded(config), options.CustomDirectives).WalkAll(Place.Top(config.Loaded, options));
    }

    /// <summary>The <c>&lt;VirtualHost&gt;</c> sections in order, each with what it inherits from the main server.</summary>
    public static IReadOnlyList<VirtualHost> VirtualHosts(this ApacheConfig config) => HostTable.Of(Loaded(config)).Hosts;

    /// <summary>The server outside every <c>&lt;VirtualHost&gt;</c>.</summary>
    public static VirtualHost MainServer(this ApacheConfig config) => HostTable.Of(Loaded(config)).Main;

    /// <summary>Where the server listens: each <c>Listen</c>, or httpd 1.3's <c>Port</c> and <c>BindAddress</c> where there is none.</summary>
    public static IReadOnlyList<Listener> Listeners(this ApacheConfig config) => Listener.ReadAll(Loaded(config).Effective[0]);

    /// <summary>Works out what httpd would apply to a request: the host, the file and the sections, in merge order. No name is looked up.</summary>
    /// <param name="config">The configuration.</param>
    /// <param name="uri">An absolute URL. Its path is taken as it was written, before <see cref="Uri"/> normalised it.</param>
    /// <param name="options">The method and the local address.</param>
    public static RequestScope Resolve(this ApacheConfig config, Uri uri, RequestOptions? options = null) =>
        config.Resolve(uri, options, CancellationToken.None);

    /// <inheritdoc cref="Resolve(ApacheConfig, Uri, RequestOptions?)"/>
    [OverloadResolutionPriority(-1)]
    public static RequestScope Resolve(this ApacheConfig config, Uri uri, CancellationToken cancellationToken) =>
        config.Resolve(uri, null, cancellationToken);

    /// <inheritdoc cref="Resolve(ApacheConfig, Uri, RequestOptions?)"/>
    public static RequestScope Resolve(this ApacheConfig config, Uri uri, RequestOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(config);
        ArgumentNullException.ThrowIfNull(uri);
        cancellationToken.ThrowIfCancellationRequested();
        return uri is { IsAbsoluteUri: true, Port: > 0 }
            ? new Resolver(config, uri, options ?? new RequestOptions(), cancellationToken).Resolve()
            : throw new ArgumentException("Give an absolute URL, such as http://www.example.com/index.html.", nameof(uri));
    }

    /// <summary>Works out what a running httpd would answer. For many requests, use <see cref="CreateSimulator"/>.</summary>
    /// <inheritdoc cref="Simulator.Simulate" path="/exception"/>
    public static SimulatedResponse Simulate(this ApacheConfig config, SimulatedRequest request, CancellationToken cancellationToken = default) =>
        config.CreateSimulator().Simulate(request, cancellationToken);

    /// <summary>Makes a simulator of a server's configuration, or of a lone .htaccess file in a usual server.</summary>
    public static Simulator CreateSimulator(this ApacheConfig config, SimulatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(config);
        return new Simulator(config, options ?? new SimulatorOptions());
    }

    /// <summary>
    /// Finds what httpd accepts but nobody meant, here and in the .htaccess files of the sites. Each finding is a
    /// warning with a <see cref="Diagnostic.Rule"/>. The load's own diagnostics come first. Where too little
    /// could be read or tried for a lack of findings to mean anything, the last is the error AC6220.
    /// </summary>
    /// <exception cref="ArgumentException">The options name a rule that does not exist.</exception>
    public static IReadOnlyList<Diagnostic> Lint(
        this ApacheConfig config, LintOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(config);
        return Linting.Linter.Lint(config, options ?? new LintOptions(), cancellationToken);
    }

    /// <summary>The request that shows the harm of a finding of <see cref="Lint"/>; null where there is none.</summary>
    public static LintProof? Proof(this Diagnostic finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        return finding.Evidence as LintProof;
    }

    /// <summary>Finds what changed in meaning, and searches for requests that get another answer.</summary>
    /// <param name="config">The old side: a server's configuration, or a lone .htaccess file.</param>
    /// <param name="newConfig">The new side, of the same kind.</param>
    /// <param name="options">Further requests, the time, and what is taken for granted about the files.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    /// <exception cref="ArgumentException">The sides are of two kinds, or a given request is not valid.</exception>
    public static ConfigComparison Compare(
        this ApacheConfig config,
        ApacheConfig newConfig,
        ComparisonOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(config);
        ArgumentNullException.ThrowIfNull(newConfig);
        options ??= new ComparisonOptions();
        return new Comparing.ComparisonRun(config, newConfig, options, cancellationToken).Run();
    }

    private static Loading.LoadedConfig Loaded(ApacheConfig config)
    {
        ArgumentNullException.ThrowIfNull(config);
        return config.Loaded;
    }
}
