using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Others;

/// <summary>When a module that is not modelled could change an answer.</summary>
internal enum Reach
{
    /// <summary>It may map the URL in a way of its own.</summary>
    Mapping,

    /// <summary>It sees each request as soon as that is read.</summary>
    Start,

    /// <summary>It sees each request that reaches the access rules.</summary>
    Request,

    /// <summary>It acts on a missing file whose folder has one of a like name.</summary>
    Misspelling,

    /// <summary>It acts on each file that httpd serves.</summary>
    File,

    /// <summary>It may answer a request to read from what it has kept.</summary>
    Cache,

    /// <summary>It acts on a file whose type nothing else gives.</summary>
    UntypedFile,

    /// <summary>It acts on methods that do more than read.</summary>
    Writing,

    /// <summary>It acts on a request that has a header of a proxy in front.</summary>
    Forwarded,

    /// <summary>It acts on a reply that names a file to send.</summary>
    Reply,

    /// <summary>It sets one variable, which counts only where something reads it.</summary>
    Variable,

    /// <summary>It runs the files that have one of PHP's types, which is simulated as a hand-over.</summary>
    Scripts,
}

/// <summary>A line of a module that is not modelled.</summary>
/// <param name="Source">The line.</param>
/// <param name="Reach">When it could change an answer.</param>
/// <param name="Prefix">What the paths that it acts on start with, or the name of its variable.</param>
internal sealed record Claim(Directive Source, Reach Reach, ByteString Prefix);

internal sealed class OtherSettings
{
    /// <summary>The last use of each directive, for each prefix.</summary>
    public Dictionary<string, Claim> Lines { get; init; } = new(StringComparer.OrdinalIgnoreCase);
}

/// <summary>The modules that are not modelled. Where one of them may take a request or add to its answer, that is undecided.</summary>
internal sealed class OtherModules : Module<OtherSettings>
{
    private const string NoTrustedProxy = "the client is no proxy whose headers the server trusts";

    private static readonly string[] ProxyHeaders =
    [
        "CF-Connecting-IP", "X-Accel-Internal", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-HTTPS",
        "X-Forwarded-Port", "X-Forwarded-Proto", "X-Host", "X-HTTPS", "X-Port", "X-Real-IP",
    ];

    private OtherModules()
        : base("others")
    {
        Claims(Reach.Mapping, "PerlTransHandler PerlMapToStorageHandler <Perl> ProxyExpressEnable");
        Claims(Reach.Mapping, "LuaHookTranslateName LuaHookPreTranslateName LuaHookMapToStorage PythonTransHandler");
        Claims(Reach.Mapping, "<LuaHookTranslateName> <LuaHookPreTranslateName> <LuaHookMapToStorage>");
        Claims(Reach.Start, "PerlPostReadRequestHandler PerlInitHandler PythonPostReadRequestHandler PythonInitHandler");
        Claims(Reach.Start, "LuaQuickHandler SecRuleEngine ModPagespeed <LuaQuickHandler>");
        Claims(Reach.Request, "PerlHeaderParserHandler PerlAccessHandler PerlTypeHandler PerlFixupHandler");
        Claims(Reach.Request, "PerlAuthenHandler PerlAuthzHandler");
        Claims(Reach.Request, "PythonHeaderParserHandler PythonAccessHandler PythonTypeHandler PythonFixupHandler");
        Claims(Reach.Request, "LuaHookAccessChecker LuaHookCheckUserID LuaHookAuthChecker LuaHookTypeChecker LuaHookFixups");
        Claims(Reach.Request, "<LuaHookAccessChecker> <LuaHookCheckUserID> <LuaHookAuthChecker> <LuaHookTypeChecker> <LuaHookFixups>");
        Claims(Reach.Request, "LuaMapHandler WSGIAccessScript FcgidAccessChecker MellonEnable MetaFiles CookieTracking Session");
        Claims(Reach.Request, "PassengerEnabled PassengerAppRoot PassengerBaseURI PassengerAppType PassengerStartupFile");
        Claims(Reach.Request, "PassengerRoot RackBaseURI RailsBaseURI SVNPath SVNParentPath ReportUploads OIDCRedirectURI");
        Claims(Reach.Request, "FastCgiAccessChecker PythonHandlerModule ShibRequireSession ShibRequestSetting");
        Claims(Reach.Request, "QS_DenyEvent QS_DenyPath QS_DenyQuery QS_DenyRequestLine QS_PermitUri QS_RedirectIf");
        Claims(Reach.Start, "GeoIPEnable QS_RequestHeaderFilter QS_UserTrackingCookieName QS_SetEnv QS_SetEnvIf QS_SetEnvIfQuery");
        Claims(Reach.Start, "modsecurity DenyAllButCloudFlare RPAF_ForbidIfNotProxy RDocumentChRoot");
        Claims(Reach.Forwarded, "RPAFenable RPAF_Enable AccelRedirectSet CloudFlareRemoteIPHeader WSGITrustedProxyHeaders");
        Claims(Reach.Scripts, "suPHP_Engine lsapi_engine");
        Claims(Reach.Misspelling, "CheckSpelling");
        Claims(Reach.Cache, "CacheEnable");
        Claims(Reach.File, "ContentDigest ProxyHTMLEnable");
        Claims(Reach.UntypedFile, "MimeMagicFile");
        Claims(Reach.Writing, "Dav");
        Claims(Reach.Reply, "XSendFile");
        Claims(Reach.Variable, "PerlSetEnv PerlPassEnv SetSysEnv");
        On(Phase.Headers, Hook.First, MarkVariables);
        On(Phase.Output, Hook.First, (request, settings) =>
            Doubt(request, settings, request.Exchange.Reply.Headers.Any(header => header.Key.Is("X-Sendfile")) ? Reach.Reply : null));
        On(Phase.Read, Hook.Last, (request, settings) => Doubt(request, settings, Reach.Start));
        On(Phase.Read, Hook.Last, DoubtProxyHeaders);
        On(Phase.Translate, Hook.ReallyFirst, (request, settings) => Doubt(request, settings, Reach.Mapping));
        On(Phase.Access, Hook.ReallyFirst - 1, (request, settings) => Doubt(request, settings, Reach.Request));
        On(Phase.Headers, Hook.First, DoubtCache);
        On(Phase.Fixups, Hook.Last + 1, DoubtSpelling);
        On(Phase.Handler, Hook.First, (request, settings) => Doubt(request, settings, ReachAtHandler(request)));
        On(Phase.Handler, Hook.Last + 1, (request, settings) =>
            Doubt(request, settings, request.File.Exists ? Reach.File : null));
    }

    public static OtherModules Instance { get; } = new();

    /// <summary>The doubt about a directive that no module stores; null where it can do no harm.</summary>
    public static Undecided? DoubtOfUnstored(Directive directive, ServerFacts server)
    {
        if (directive.Definition is not null && DirectiveCatalog.Default.Find(directive.Name, directive.IsSection) is { } known)
        {
            return WithoutBearing.Has(known) || IsOff(directive) ? null : NotModelled(directive);
        }

        bool isHarmless = directive.Name.BeginsInAnyCase("php_") || directive.Name.BeginsInAnyCase("Post200");
        bool mayBeLoaded = server.Modules.HasOutside
            || server.MayLackModules
            || (server.Modules.AssumesAll && !ServerFacts.IsForUnknownModule(directive));
        return isHarmless || !mayBeLoaded ? null : NotModelled(directive);
    }

    /// <summary>Whether mod_suphp or mod_lsapi is on for a request.</summary>
    public bool RunsScripts(Request request) =>
        For(request).Lines.Values.Any(claim => claim.Reach == Reach.Scripts && !IsOff(claim.Source));

    public override bool NotesVariablesIn(Line line) => true;

    protected override OtherSettings Merge(OtherSettings outer, OtherSettings inner) =>
        new()
        {
            Lines = inner.Lines.UnionBy(outer.Lines, pair => pair.Key).ToDictionary(StringComparer.OrdinalIgnoreCase),
        };

    private static Undecided NotModelled(Directive directive) => new(
        directive,
        UndecidedCodes.Module,
        $"{Problem.Brief(directive.Name)} belongs to a module that is not simulated, and that may change the answer.",
        OrdinaryEffectOf(directive.Definition?.Name ?? Problem.Brief(directive.Name)));

    // Null for a line whose very purpose is to answer the request.
    private static string? OrdinaryEffectOf(string name) => name switch
    {
        "RPAFenable" or "RPAF_Enable" or "AccelRedirectSet" or "CloudFlareRemoteIPHeader" or "WSGITrustedProxyHeaders" => NoTrustedProxy,
        "SecRuleEngine" or "modsecurity" => "ModSecurity lets the request pass",
        "CacheEnable" => "the cache has no copy of the answer",
        "CheckSpelling" => "mod_speling corrects nothing",
        "MimeMagicFile" => "mod_mime_magic finds no type",
        "PassengerRoot" => "the site is no Passenger application",
        "CookieTracking" or "ContentDigest" or "Session" or "ModPagespeed" => $"the headers of {name} can be left out",
        "Dav" or "SVNPath" or "SVNParentPath" or "XSendFile" or "ProtocolEcho" or "OIDCRedirectURI"
            or "ProxyExpressEnable" or "RackBaseURI" or "RailsBaseURI" or "PassengerEnabled" or "PassengerAppRoot"
            or "PassengerBaseURI" or "PassengerAppType" or "PassengerStartupFile" => null,
        _ => $"{name} lets the request pass",
    };

    private static Reach? ReachAtHandler(Request request) => request switch
    {
        { IsGet: false, Method: not "POST" } => Reach.Writing,
        { File.Kind: FileKind.File, ContentType: null } => Reach.UntypedFile,
        _ => null,
    };

    private static int Doubt(Request request, OtherSettings settings, Reach? now, Phase? bearsOn = null)
    {
        foreach ((Directive source, Reach reach, ByteString prefix) in settings.Lines.Values)
        {
            if (reach == now && !IsOff(source) && request.Path.Begins(prefix))
            {
                request.Exchange.Doubts.Add(NotModelled(source), bearsOn ?? request.Exchange.Doubts.Phase);
            }
        }

        return Status.Declined;
    }

    private static bool IsOff(Directive line) => line.Value.Lower() is "off" or "none" or "disabled" or "detectiononly";

    private int DoubtProxyHeaders(Request request)
    {
        // mod_cloudflare needs no line but its LoadModule.
        bool hasCloudflare = request.Exchange.Facts.Modules.Added.Contains("cloudflare");
        if (hasCloudflare && request.RequestHeaders["CF-Connecting-IP"] is not null)
        {
            request.Doubt(
                null,
                UndecidedCodes.Module,
                "mod_cloudflare is not simulated, and may change the client's address.",
                NoTrustedProxy);
        }

        OtherSettings settings = For(request);
        bool isForwarded = settings.Lines.Count > 0
            && ProxyHeaders.Any(name => request.RequestHeaders[name] is not null);
        return isForwarded ? Doubt(request, settings, Reach.Forwarded) : Status.Declined;
    }

    private static int MarkVariables(Request request, OtherSettings settings)
    {
        foreach (Claim claim in settings.Lines.Values.Where(claim => claim.Reach == Reach.Variable))
        {
            request.Environment.MarkUnknown(claim.Prefix.ToString(), NotModelled(claim.Source).Assuming(null));
        }

        return Status.Declined;
    }

    private static int DoubtCache(Request request, OtherSettings settings) =>
        request.IsGet ? Doubt(request, settings, Reach.Cache, bearsOn: Phase.Handler) : Status.Declined;

    private static ByteString PrefixOf(Line line) => line.Definition.Name switch
    {
        _ when line.Arguments.Any(UnknownVariables.AreIn) => "",
        "CacheEnable" when line.Arguments is [_, ['/', ..]] => line.Bytes(1),
        "OIDCRedirectURI" when line.Arguments is [['/', ..]] => line.Bytes(0).Cut('?').Before,
        "RackBaseURI" or "RailsBaseURI" or "PassengerBaseURI" when line.Arguments is [['/', ..]] => line.Bytes(0),
        "PerlSetEnv" or "PerlPassEnv" or "SetSysEnv" when line.Count > 0 => line.Bytes(0),
        _ => "",
    };

    private static int DoubtSpelling(Request request, OtherSettings settings)
    {
        bool isAsked = settings.Lines.ContainsKey("CheckSpelling");
        return isAsked && Misspellings.MayBeIn(request)
            ? Doubt(request, settings, Reach.Misspelling, bearsOn: Phase.Handler)
            : Status.Declined;
    }

    // Some act at the start where the server has them, and later where a section has them.
    private void Claims(Reach reach, string names) => Stores(names, (settings, line) =>
    {
        Reach own = reach == Reach.Start && line.Place.IsPerDirectory ? Reach.Request : reach;
        ByteString prefix = PrefixOf(line);
        settings.Lines[line.Definition + prefix.ToString()] = new Claim(line.Directive, own, prefix);
    });
}
