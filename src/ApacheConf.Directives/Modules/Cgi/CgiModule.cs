using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Cgi;

/// <summary>The settings of the core that shape a script's variables.</summary>
internal sealed class CgiSettings
{
    /// <summary><c>CGIPassAuth</c>.</summary>
    public Setting<bool>? PassesAuthorization { get; set; }

    /// <summary><c>CGIVar REQUEST_URI current-uri</c>.</summary>
    public Setting<bool>? GivesCurrentPath { get; set; }

    /// <summary><c>QualifyRedirectURL</c>.</summary>
    public Setting<bool>? QualifiesRedirectUrl { get; set; }
}

/// <summary>Scripts: those that mod_cgi or mod_cgid start, and the pages that a module for PHP runs.</summary>
internal sealed class CgiModule : Module<CgiSettings>
{
    public const string Handler = "cgi-script";

    /// <summary>The note of a <c>ScriptAlias</c>, whose scripts need no <c>ExecCGI</c>.</summary>
    public const string AliasedNote = "script-aliased";

    private CgiModule()
        : base("cgi")
    {
        Stores("CGIPassAuth", (settings, line) => settings.PassesAuthorization = new(line.IsOn, line.Directive));
        Stores("CGIVar", (settings, line) => settings.GivesCurrentPath = new(line[1].Is("current-uri"), line.Directive));
        Stores("QualifyRedirectURL", (settings, line) => settings.QualifiesRedirectUrl = new(line.IsOn, line.Directive));
        On(Phase.HandOver, Hook.Middle, RunScript);
        On(Phase.HandOver, Hook.Middle, PhpPages.Run);
    }

    public static CgiModule Instance { get; } = new();

    public static bool IsLoadedIn(ServerFacts server) => server.Modules.Has("cgi") || server.Modules.Has("cgid");

    protected override CgiSettings Merge(CgiSettings outer, CgiSettings inner) => new()
    {
        PassesAuthorization = inner.PassesAuthorization ?? outer.PassesAuthorization,
        GivesCurrentPath = inner.GivesCurrentPath ?? outer.GivesCurrentPath,
        QualifiesRedirectUrl = inner.QualifiesRedirectUrl ?? outer.QualifiesRedirectUrl,
    };

    private static int RunScript(Request request)
    {
        if (request.Handler is not (Handler or MimeNotes.CgiType))
        {
            return Status.Declined;
        }

        bool isLoaded = IsLoadedIn(request.Exchange.Facts);
        if (isLoaded && RefusalOf(request) is var (status, reason))
        {
            request.Note(null, reason, request.FileName);
            return status;
        }

        Table variables = CgiVariables.Of(request, request.FileName, areKept: isLoaded);
        request.Exchange.Forwarded = ForwardedRequest.OfVariables(AsEnvironment(request, variables));
        ScriptReply.Take(request);
        return request.Status == Status.Ok && request.Exchange.Reply.Headers.Count > 0 ? FollowLocation(request) : Status.Handled;
    }

    private static (int Status, string Reason)? RefusalOf(Request request)
    {
        if (!request.Options().HasFlag(DirectoryOptions.ExecCgi) && request.Notes[AliasedNote] is null)
        {
            return (Status.Forbidden, "{0} may not run, since Options has no ExecCGI here");
        }

        if (request.File.Kind == FileKind.Folder)
        {
            return (Status.Forbidden, "{0} is a folder, and no script");
        }

        if (!FileHandler.IsFile(request))
        {
            return (Status.NotFound, "there is no script {0}");
        }

        bool refusesPathInfo = CoreModule.Instance.For(request).PathInfo == PathInfoRule.Off && request.PathInfo is not (null or []);
        return refusesPathInfo ? (Status.NotFound, "more follows {0} in the path, and AcceptPathInfo is Off") : null;
    }

    // A process's variables have only letters, digits and underscores in their names.
    private static Table AsEnvironment(Request request, Table variables)
    {
        Table environment = new(request.Exchange.Doubts);
        foreach (Table.Entry entry in variables.Entries)
        {
            string name = string.Concat(entry.Name.Select((c, i) => char.IsAsciiLetter(c) || (i > 0 && char.IsAsciiDigit(c)) ? c : '_'));
            if (name == entry.Name || !variables.Has(name))
            {
                environment.Add(name, entry.Value, entry.Doubt);
            }
        }

        return environment;
    }

    // A Location with no status asks httpd to serve a path in the script's place, or to redirect to a URL.
    private static int FollowLocation(Request request)
    {
        if (request.ResponseHeaders["Location"] is not { } location)
        {
            return Status.Handled;
        }

        if (!location.StartsWith('/'))
        {
            return Status.Found;
        }

        request.Note(null, "the reply's Location is a path, so httpd serves {0} in its place", location);
        request.RequestHeaders.Remove("Content-Length");
        (request.Method, request.InternalRedirect, request.PassesOnType) = ("GET", location, true);
        return Status.Handled;
    }
}
