using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.Cgi;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>mod_alias: <c>Alias</c>, <c>ScriptAlias</c> and <c>Redirect</c>, with their regex forms.</summary>
internal sealed class AliasModule : Module<AliasSettings>
{
    /// <summary>The directives whose last argument is a path of the disk.</summary>
    public static readonly string[] AliasDirectives = ["Alias", "ScriptAlias", "AliasMatch", "ScriptAliasMatch"];

    private AliasModule()
        : base("alias")
    {
        Reads(string.Join(' ', AliasDirectives), AliasRule.Parse, (settings, alias) => settings.Add(alias));
        Reads("Redirect RedirectMatch RedirectPermanent RedirectTemp", RedirectRule.Parse, (settings, redirect) => settings.Add(redirect));
        Stores("RedirectRelative", (settings, line) => settings.KeepsRelative = line.IsOn);
        Stores("AliasPreservePath", (settings, line) => settings.PreservesPath = line.IsOn);

        On(Phase.Translate, Hook.Middle, Translate);
        On(Phase.Fixups, Hook.Middle, RedirectInSection);
    }

    public static AliasModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.OffersAt("Redirect RedirectMatch", 0, "permanent", "temp", "seeother", "gone");
    }

    /// <summary>Applies the redirects of sections and .htaccess files, which come after access is checked.</summary>
    public static int RedirectInSection(Request request, AliasSettings settings) =>
        Redirect(request, settings, settings.SectionRedirects);

    // A rule for a whole section takes every request, so no other of its kind is tried.
    public override IEnumerable<IDirectiveValue> InForce(Scope scope)
    {
        AliasSettings settings = In(scope.Settings);
        return
        [
            .. settings.WholeRedirect is { } redirect ? [redirect] : settings.ServerRedirects.Concat(settings.SectionRedirects),
            .. settings.WholeAlias is { } alias ? [alias] : settings.Aliases,
        ];
    }

    public override bool NotesVariablesIn(Line line) => true;

    protected override AliasSettings Merge(AliasSettings outer, AliasSettings inner) => outer.With(inner);

    private static int Translate(Request request, AliasSettings settings)
    {
        if (request.Path is not ([] or ['/', ..]))
        {
            return Status.Declined;
        }

        int status = Redirect(request, settings, settings.ServerRedirects);
        if (status != Status.Declined)
        {
            return status;
        }

        if (settings.WholeAlias is { } whole)
        {
            return MapWholeSection(request, whole, settings.PreservesPath == true);
        }

        foreach (AliasRule alias in request.ThatMayMatchPath(settings.Aliases))
        {
            if (AliasMatching.Apply(alias, request) is { } file)
            {
                return Map(request, alias, file);
            }
        }

        return Status.Declined;
    }

    private static int MapWholeSection(Request request, AliasRule alias, bool preservesPath)
    {
        if (request.Expand(alias.Source, alias.Expression!) is not { } file)
        {
            return Status.ServerError;
        }

        int length = preservesPath ? Urls.PrefixLength(request.Path, alias.From) : 0;
        if (length > 0)
        {
            (request.ContextPrefix, request.ContextFolder) = (alias.From, file);
            file += request.Path[length..];
        }

        return Map(request, alias, file);
    }

    private static int Map(Request request, AliasRule alias, ByteString file)
    {
        if (alias.IsScript)
        {
            request.Handler = CgiModule.Handler;
            request.Notes.Set(CgiModule.AliasedNote, "");
        }

        ByteString path = request.Exchange.Facts.Absolute(file);
        return request.MapTo(alias.Source, path, SiteFolderOf(request, alias.To!, path));
    }

    // The deepest folder of a mapped path that the alias's target names outright.
    private static ByteString SiteFolderOf(Request request, ByteString target, ByteString path)
    {
        ServerFacts server = request.Exchange.Facts;

        // In "/srv/www$0" that is /srv/www, which this machine may lack though it has /srv.
        int varying = target.IndexOf('$');
        if (varying > 0 && !UnknownVariables.AreIn(target) && server.Absolute(target[..varying]) is var named && Urls.IsWithin(Urls.FolderOf(path), named))
        {
            return named;
        }

        // A target such as "%{DOCUMENT_ROOT}/a.html" has no fixed folder, and must not count as lying in the
        // ServerRoot.
        ByteString root = DocumentRoots.Guess(request);
        return DocumentRoots.FixedPart(target) is { Length: > 0 } part ? server.Absolute(part)
            : Urls.IsWithin(path, root) ? root
            : Urls.FolderOf(path);
    }

    private static int Redirect(Request request, AliasSettings settings, RuleList<RedirectRule> redirects)
    {
        if (settings.WholeRedirect is { } whole)
        {
            ByteString? url = whole.Expression is null ? "" : request.Expand(whole.Source, whole.Expression);
            return url is null ? Status.ServerError : Send(request, settings, whole, RedirectUrls.Rebuilt(request, url));
        }

        foreach (RedirectRule redirect in request.ThatMayMatchPath(redirects))
        {
            if (AliasMatching.Apply(redirect, request) is { } url)
            {
                return Send(request, settings, redirect, url);
            }
        }

        return Status.Declined;
    }

    private static int Send(Request request, AliasSettings settings, RedirectRule redirect, ByteString url)
    {
        int status = redirect.Status;
        request.MappedBy = redirect.Source;
        if (!Status.IsRedirect(status))
        {
            request.Applied(redirect.Source, "{0} gets status {1}", request.Path, Numbers.Text(status));
            return status;
        }

        request.UsesTarget(redirect.Source, redirect.To!);
        if (url.StartsWith('/'))
        {
            url = settings.KeepsRelative == true ? url : request.Origin() + url;
        }
        else if (!Urls.IsUrl(url))
        {
            request.Applied(redirect.Source, "cannot redirect to {0}, which is neither a URL nor a path", url);
            return Status.ServerError;
        }

        url = url.Contains('?') ? url : Urls.WithQuery(url, request.Query);
        request.ResponseHeaders.Set("Location", url);
        request.Applied(redirect.Source, "{0} is redirected to {1}", request.Path, url);
        return status;
    }
}
