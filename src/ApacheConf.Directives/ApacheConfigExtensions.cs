using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>Questions about what a configuration means. Each is answered from <see cref="ApacheConfig.Effective"/>.</summary>
public static class ApacheConfigExtensions
{
    /// <summary>Finds what <c>httpd -t</c> would refuse, all at once and with the load's own diagnostics first.</summary>
    public static IReadOnlyList<Diagnostic> Check(this ApacheConfig config, CheckOptions? options = null) =>
        Checker.Check(Loaded(config), options ?? new CheckOptions());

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
    public static RequestScope Resolve(this ApacheConfig config, Uri uri, RequestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(uri);
        return uri is { IsAbsoluteUri: true, Port: > 0 }
            ? new Resolver(Loaded(config), uri, options ?? new RequestOptions()).Resolve()
            : throw new ArgumentException("Give an absolute URL, such as http://www.example.com/index.html.", nameof(uri));
    }

    private static Loading.LoadedConfig Loaded(ApacheConfig config)
    {
        ArgumentNullException.ThrowIfNull(config);
        return config.Loaded;
    }
}
