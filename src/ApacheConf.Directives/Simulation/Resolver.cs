using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Dir;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>Runs a request up to its error document or its answer, and gives the sections that it ends in.</summary>
internal sealed class Resolver
{
    private readonly Arrival _arrival;
    private readonly Request _last;
    private readonly int _status;
    private readonly Passage _passage;

    public Resolver(ApacheConfig config, Uri uri, RequestOptions options, CancellationToken cancellation)
        : this(new Site(config, new SimulatorOptions(), isLiteral: true), uri, options, new Passage(skipsAccess: false), cancellation)
    {
    }

    private Resolver(Site site, Uri uri, RequestOptions options, Passage passage, CancellationToken cancellation)
    {
        // Uri has rules of its own for dots and escapes, so the path is taken as it was written.
        string text = uri.OriginalString.Trim().Cut('#').Before;
        ByteString target = RequestUrl.TargetIn(text[(text.IndexOf("//", StringComparison.Ordinal) + 2)..]).Replace(" ", "%20");
        RequestUrl url = new(uri.Scheme is "https" or "wss" ? "https" : "http", uri.IdnHost, uri.Port, target);
        SimulatedRequest sent = new(text) { Method = options.Method, LocalAddress = options.LocalAddress };
        _arrival = new Arrival(site, sent, url, cancellation);
        _last = _arrival.First;
        _last.Exchange.EndsBeforeActions = true;
        _last.Exchange.Passage = _passage = passage;
        try
        {
            _status = _arrival.JudgeHost() ?? site.Cycle.RunRounds(ref _last);
            if (IsDenied && !passage.SkipsAccess)
            {
                // A client who is let in goes on, and may meet further rules.
                _passage = new Resolver(site, uri, options, new Passage(skipsAccess: true), cancellation)._passage;
            }
            _status = IsDenied ? RedirectBehindDenial() ?? _status : _status;
        }
        catch (SimulationStoppedException)
        {
            _status = Status.Handled;
        }
    }

    private bool IsDenied => _last.Phase is Phase.Access or Phase.Authorize;

    private bool IsByRedirectLine => _last.MappedBy.IsA<RedirectRule>();

    // Whether access is granted and whether the file exists is not judged, so neither refusal is an outcome.
    private bool IsMapped => _status is Status.Handled or Status.Done
        || ((IsDenied || _last.Phase is Phase.Type or Phase.Handler) && _last.InternalRedirect is null);

    private RequestOutcome Outcome
    {
        get
        {
            if (IsMapped)
            {
                return ProxyUrls.IsForBackEnd(_last) ? RequestOutcome.Proxy : RequestOutcome.File;
            }

            bool isRedirect = Status.IsRedirect(_status) || IsByRedirectLine;
            return isRedirect && _status != Status.ServerError ? RequestOutcome.Redirect : RequestOutcome.Error;
        }
    }

    public RequestScope Resolve()
    {
        // A walk that fails has merged nothing, but the sections that it had reached are the place of the failure.
        MergedSettings settings = _last.Phase == Phase.Map && !IsMapped ? _last.Settings.With(_last.Walked) : _last.Settings;
        string method = _arrival.Sent.Method;
        IEnumerable<ScopeLayer> layers = settings.Layers()
            .Select(layer => layer.IsServer ? layer : layer.Without(directive => Requirements.IsForOtherMethods(directive, method)));
        RequestOutcome outcome = Outcome;
        ByteString? target = outcome switch
        {
            RequestOutcome.Proxy => ProxyUrls.Whole(_last),
            RequestOutcome.Redirect when Status.IsRedirect(_status) => _last.ResponseHeaders["Location"],
            _ => null,
        };
        bool hasFile = _last.Phase >= Phase.Map && !_last.IsProxied && UnknownVariables.IsRooted(_last.FileName ?? "");
        bool hasHandler = _last.IsHandedOver && outcome == RequestOutcome.File;

        // A path that httpd refuses to decode is given as it came.
        ByteString path = _last.Phase == Phase.PreTranslate && !IsMapped ? _last.Target.Cut('?').Before : _last.Path;
        return new RequestScope(layers, _arrival.Host, path.DecodeUtf8())
        {
            MergeGroups = GroupsOf(settings),
            Settings = settings,
            Method = method,
            Passage = _passage,
            HostChoice = _arrival.Choice,
            Outcome = outcome,
            FileName = hasFile ? (_last.UncutFileName ?? _last.FileName!).DecodeUtf8() : null,
            PathInfo = hasFile && _last.UncutFileName is null ? (_last.PathInfo ?? "").DecodeUtf8() : "",
            Target = target?.DecodeUtf8(),
            Handler = hasHandler ? _last.Handler : null,
            Status = IsMapped ? null : _status,
            MappedBy = _last.MappedBy,
            Options = CoreModule.Instance.In(settings).Options.Value,
            Requirements = Requirements.InForce(settings, method).AsReadOnly(),
            Undecided = [.. _last.Exchange.Doubts.List(BearsOnScope), .. Requirements.DoubtsAboutClient(settings)],
            IgnoredHtaccessFiles = [.. _last.Exchange.IgnoredFiles.Select(path => path.DecodeUtf8())],
            Diagnostics = _last.Exchange.Diagnostics.AsReadOnly(),
        };
    }

    private static List<List<ScopeLayer>> GroupsOf(MergedSettings settings)
    {
        List<List<ScopeLayer>> groups = [];
        for (MergedSettings? at = settings; at is not null; at = at.Outer)
        {
            groups.Insert(0, (at.Inner ?? at).Layers());
        }

        return groups;
    }

    // No client gets the file of a URL that its section redirects: one is denied, and another is sent away.
    private int? RedirectBehindDenial()
    {
        int status = AliasModule.RedirectInSection(_last, AliasModule.Instance.For(_last));
        if (status == Status.Declined)
        {
            return null;
        }

        Directive? guard = Requirements.InForce(_last.Settings, _last.Method).Find(rule => rule.Parsed<RequireRule>() is not { GrantsAll: true });
        _last.Enter(Phase.Fixups);
        _last.Doubt(guard ?? _last.MappedBy, UndecidedCodes.User, "A stranger is denied. The redirect is for a client who is let in.");
        return status;
    }

    private bool BearsOnScope(Undecided doubt, Phase phase) => phase switch
    {
        _ when doubt.Code == UndecidedCodes.Limit || doubt.Source.Name.BeginsInAnyCase("Include") || doubt.Source.Is("IfFile") => true,
        Phase.Read => doubt.Code != UndecidedCodes.Module,

        // Access is not judged, so a module that might deny the request casts no doubt on a section's redirect.
        Phase.Access when doubt.Code == UndecidedCodes.Module && _last.Round == 1 && IsByRedirectLine => false,
        Phase.Access or Phase.Authorize => DependsOnAccess(),
        _ => phase < Phase.Handler,
    };

    // Access matters only where what comes after it can lead elsewhere.
    private bool DependsOnAccess()
    {
        if (!IsDenied)
        {
            return _last.Round > 1 || !IsMapped || _last.HasBecomeAnother || _last.MappedBy.IsA<RewriteRule>();
        }

        AliasSettings alias = AliasModule.Instance.For(_last);
        return _last.Round > 1
            || _last.File.Kind == FileKind.Folder
            || alias.SectionRedirects.Count > 0
            || alias.WholeRedirect is not null
            || DirModule.Instance.For(_last).Fallback is not null
            || RewriteModule.Instance.For(_last) is { IsOn: true, Prefix: not null };
    }
}
