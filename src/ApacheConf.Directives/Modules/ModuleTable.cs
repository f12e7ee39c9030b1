using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Actions;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Cache;
using ApacheConf.Directives.Modules.Cgi;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Dir;
using ApacheConf.Directives.Modules.Env;
using ApacheConf.Directives.Modules.Expires;
using ApacheConf.Directives.Modules.Filter;
using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Modules.Http2;
using ApacheConf.Directives.Modules.Include;
using ApacheConf.Directives.Modules.Jk;
using ApacheConf.Directives.Modules.Ldap;
using ApacheConf.Directives.Modules.Log;
using ApacheConf.Directives.Modules.Lua;
using ApacheConf.Directives.Modules.Md;
using ApacheConf.Directives.Modules.Mime;
using ApacheConf.Directives.Modules.Negotiation;
using ApacheConf.Directives.Modules.Others;
using ApacheConf.Directives.Modules.Perl;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.RemoteIp;
using ApacheConf.Directives.Modules.RequestTimeout;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.Security;
using ApacheConf.Directives.Modules.Session;
using ApacheConf.Directives.Modules.SetEnvIf;
using ApacheConf.Directives.Modules.Ssl;
using ApacheConf.Directives.Modules.UniqueId;
using ApacheConf.Directives.Modules.UserDir;
using ApacheConf.Directives.Modules.VhostAlias;
using ApacheConf.Directives.Modules.Wsgi;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules;

/// <summary>Every module that the product knows. To teach it another, add a folder and one entry here.</summary>
internal static class ModuleTable
{
    /// <summary>By name, which is the order in which Debian loads them.</summary>
    public static IReadOnlyList<Module> All { get; } =
    [
        CoreModule.Instance,
        CompatModule.Instance,
        ActionsModule.Instance,
        AliasModule.Instance,
        AllowMethodsModule.Instance,
        AuthnModule.Instance,
        AuthzModule.Instance,
        AutoindexModule.Instance,
        CgiModule.Instance,
        DirModule.Instance,
        EnvModule.Instance,
        ExpiresModule.Instance,
        FilterModule.Instance,
        HeadersModule.Instance,
        IncludeModule.Instance,
        JkModule.Instance,
        LogModule.Instance,
        new MdModule(),
        MimeModule.Instance,
        NegotiationModule.Instance,
        PerlModule.Instance,
        ProxyModule.Instance,
        RemoteIpModule.Instance,
        RewriteModule.Instance,
        SetEnvIfModule.Instance,
        SslModule.Instance,
        UniqueIdModule.Instance,
        UserDirModule.Instance,
        VhostAliasModule.Instance,
        WsgiModule.Instance,
        OtherModules.Instance,

        // Their directives are only checked.
        new CacheModule(),
        new DebugLogModule(),
        new Http2Module(),
        new LdapModule(),
        new LoginModules(),
        new LuaModule(),
        new RequestTimeoutModule(),
        new SecurityModule(),
        new SessionModule(),
        new SmallModules(),
    ];

    /// <summary>The length of a table of settings.</summary>
    public static int SlotCount { get; } = All.Max(module => module.Slot) + 1;

    public static EditorHints Hints => field ??= EditorHints.Of(All);

    private static Dictionary<string, DirectiveReader> Readers { get; } =
        All.SelectMany(module => module.Readers).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static Dictionary<string, Func<Line, object?>> Describers { get; } =
        All.SelectMany(module => module.Describers).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static ILookup<string, Action<Line>> ChecksByName { get; } = All.SelectMany(module => module.LineChecks)
        .ToLookup(entry => entry.Key, entry => entry.Value, StringComparer.OrdinalIgnoreCase);

    /// <summary>What reports the first error of a directive's line; null where httpd takes any value.</summary>
    public static Action<Line>? CheckOf(DirectiveDefinition definition)
    {
        Action<Line>[] checks = [.. ChecksByName[definition.ToString()]];
        return checks.Length == 0 ? null : line =>
        {
            for (int i = 0; i < checks.Length && !line.HasReported; i++)
            {
                checks[i](line);
            }
        };
    }

    /// <summary>How a directive is stored; null where no module keeps its value.</summary>
    public static DirectiveReader? ReaderOf(Directive directive) => Readers.GetValueOrDefault(KeyOf(directive));

    public static Func<Line, object?>? DescriberOf(Directive directive) => Describers.GetValueOrDefault(KeyOf(directive));

    /// <summary>What a section's own lines set. Read once, and safe for many threads.</summary>
    public static MergedSettings SettingsOf(ScopeLayer layer)
    {
        if (layer.Settings is null)
        {
            Interlocked.CompareExchange(ref layer.Settings, new SectionReader(layer).Read(), null);
        }

        return (MergedSettings)layer.Settings;
    }

    public static MergedSettings SettingsOf(Directive section) => SettingsOf(ScopeLayer.Of(section));

    private static string KeyOf(Directive directive) => directive.IsSection ? $"<{directive.Name}>" : directive.Name;
}
