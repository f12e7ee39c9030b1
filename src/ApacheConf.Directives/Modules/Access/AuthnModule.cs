using ApacheConf.Catalog;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>How users log in.</summary>
internal sealed class AuthnSettings
{
    public Setting<StringExpression>? Type { get; set; }

    public Setting<StringExpression>? Realm { get; set; }

    /// <summary>The <c>AuthUserFile</c>. Its content is never read.</summary>
    public Setting<ByteString>? UserFile { get; set; }

    public Setting<ByteString>? GroupFile { get; set; }

    public IReadOnlyList<string>? Providers { get; set; }

    /// <summary>The user and password of <c>AuthBasicFake</c>; empty where it is off.</summary>
    public Setting<StringExpression[]>? Fake { get; set; }
}

/// <summary>mod_authn_core and mod_auth_basic, with the files of users and groups.</summary>
internal sealed class AuthnModule : Module<AuthnSettings>
{
    private static readonly VersionChange LoginExpressions = new(55, "takes AuthName and AuthType for plain text");

    private static readonly string[] Programmable = ["perl", "lua", "authnz_fcgi"];

    private AuthnModule()
        : base("authn_core")
    {
        Reads("AuthType", line => line.TemplateSetting(0), (settings, type) => settings.Type = type);
        Reads("AuthName", line => line.TemplateSetting(0), (settings, realm) => settings.Realm = realm);
        Stores("AuthUserFile", (settings, line) => settings.UserFile = line.FileSetting(0));
        Stores("AuthGroupFile", (settings, line) => settings.GroupFile = line.FileSetting(0));
        Reads("AuthBasicProvider", ParseProviders, (settings, names) => settings.Providers = [.. settings.Providers ?? [], .. names]);
        Reads("AuthBasicFake", ParseFake, (settings, fake) => settings.Fake = fake);
        Checks("AuthDigestProvider AuthFormProvider", line => ParseProviders(line));
        ChecksCount("<AuthnProviderAlias>", Arity.TwoOrMore);
        ChecksCount("AuthnzFcgiDefineProvider", Arity.Three);
        On(Phase.Fixups, Hook.Last, FakeLogin);
    }

    public static AuthnModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.OffersAt("AuthType", 0, "Basic", "Digest", "Form", "None");
        hints.OffersProviders("AuthBasicProvider AuthDigestProvider AuthFormProvider", ProviderKind.Authentication, _ => true);
    }

    /// <summary>Finds the user whom <paramref name="rule"/> asks for, and gives a <see cref="Status"/>.</summary>
    public static int LogIn(Request request, Directive rule)
    {
        AuthnSettings settings = Instance.For(request);
        if (TypeOf(request) is not { } type)
        {
            return Fail(request, rule, "needs a login, but no AuthType is set");
        }

        Directive source = settings.Type!.Source;
        int status = type.Is("Basic")
            ? LogInBasic(request, settings, source, type)
            : LogInOtherwise(request, source, type);
        if (status == Status.Handled)
        {
            (request.User, request.AuthType) = (request.Exchange.Login, type);
            request.Note(source, "{0} has logged in", request.User);
        }

        return status;
    }

    /// <summary>Asks the client to log in.</summary>
    public static int Challenge(Request request)
    {
        AuthnSettings settings = Instance.For(request);
        if (!TypeOf(request).Is("Basic") || settings.Realm is not { } realm)
        {
            request.Doubt(
                settings.Type?.Source,
                UndecidedCodes.Module,
                "This kind of login is not simulated.",
                "the login module answers 401");
            return Status.Unauthorized;
        }

        ByteString name = request.ExpandSince(LoginExpressions, realm.Source, realm.Value) ?? "";
        request.AlwaysHeaders.Set("WWW-Authenticate", $"Basic realm=\"{EscapeQuotes(name)}\"");
        return Status.Unauthorized;
    }

    /// <summary>The verdict on a request that no <c>Require</c> applies to. httpd 2.2 does not mind an <c>AuthType</c> there.</summary>
    public static int RefuseTypeWithoutRules(Request request) => TypeOf(request) is null || request.Exchange.Facts.Config.Options.IsBefore24
        ? Status.Handled
        : Fail(request, Instance.For(request).Type!.Source, "has no Require beside it, which httpd takes for a fault");

    protected override AuthnSettings Merge(AuthnSettings outer, AuthnSettings inner) => new()
    {
        Type = inner.Type ?? outer.Type,
        Realm = inner.Realm ?? outer.Realm,
        UserFile = inner.UserFile ?? outer.UserFile,
        GroupFile = inner.GroupFile ?? outer.GroupFile,
        Providers = inner.Providers ?? outer.Providers,
        Fake = inner.Fake ?? outer.Fake,
    };

    public static string? TypeOf(Request request)
    {
        Setting<StringExpression>? setting = Instance.For(request).Type;
        string? type = (setting is null ? null : request.ExpandSince(LoginExpressions, setting.Source, setting.Value))?.ToString();
        return type.Is("None") ? null : type;
    }

    private static int LogInBasic(Request request, AuthnSettings settings, Directive source, string type)
    {
        if (!request.Exchange.Facts.MayHave("auth_basic"))
        {
            return Fail(request, source, "needs mod_auth_basic, which is not loaded");
        }

        if (settings.Realm is null)
        {
            return Fail(request, source, "needs an AuthName");
        }

        request.AuthType = type;
        bool triesLogin = request.RequestHeaders["Authorization"]?.Cut(' ').Before.Is("Basic") == true;
        if (triesLogin && settings.Providers is null or ["file", ..] && FaultOfUserFile(request, settings.UserFile) is { } fault)
        {
            return Fail(request, settings.UserFile?.Source ?? source, fault);
        }

        if (request.Exchange.Login is null || !triesLogin)
        {
            if (triesLogin)
            {
                request.Doubt(
                    source,
                    UndecidedCodes.User,
                    "No password is read. Leave out Authorization, and set SimulatedRequest.User.");
            }

            request.Applied(source, "asks the client to log in");
            return Challenge(request);
        }

        return Status.Handled;
    }

    // Passwords are seldom copied with a server. So a file counts as missing only where all of the server is here, and its folder too.
    private static string? FaultOfUserFile(Request request, Setting<ByteString>? file)
    {
        if (file is null)
        {
            return "needs an AuthUserFile";
        }

        ServerFacts server = request.Exchange.Facts;
        bool isWhole = server is { IsPartial: false, Modules.AssumesAll: false, Config.Options: { Area: null, MappedFolders: [] } }
            && DocumentRoots.IsHere(request);
        return isWhole && !UnknownVariables.AreIn(file.Value) && DocumentRoots.Find(request, file.Value).Kind == FileKind.Missing
            && DocumentRoots.Find(request, Urls.FolderOf(file.Value)).Exists
            ? "its file does not exist, so no login can be checked"
            : null;
    }

    private static int LogInOtherwise(Request request, Directive source, string type)
    {
        if (!MayBeAnswered(request.Exchange.Facts, type))
        {
            return Fail(request, source, "no module that is loaded knows this kind of login");
        }

        if (request.Exchange.Login is { } user)
        {
            // The header was made for a Basic login.
            if (request.RequestHeaders["Authorization"] == HeaderSyntax.BasicLogin(user, user))
            {
                request.RequestHeaders.Remove("Authorization");
            }

            return Status.Handled;
        }

        request.Doubt(
            source,
            UndecidedCodes.User,
            "This kind of login is not simulated. For a client that has passed it, set SimulatedRequest.User.",
            $"the client is a stranger, whom the {Problem.Brief(type)} login answers with 401 and not with a login page");
        request.Applied(source, "asks the client to log in");
        return Status.Unauthorized;
    }

    private static bool MayBeAnswered(ServerFacts server, string type)
    {
        bool mayTakeAny = server.MayHaveOtherModules || server.Modules.HasOutside
            || Array.Exists(Programmable, server.MayHave);
        return mayTakeAny || (type.Lower() is "digest" or "form" && server.MayHave("auth_" + type.Lower()));
    }

    // AuthBasicFake sends an application a login that the client has not given.
    private static int FakeLogin(Request request, AuthnSettings settings)
    {
        if (settings.Fake is not { Value: [var userText, var passwordText] } fake)
        {
            return Status.Declined;
        }

        ByteString? user = request.Expand(fake.Source, userText);
        ByteString? password = request.Expand(fake.Source, passwordText);
        if (user is null || password is null)
        {
            return Status.ServerError;
        }

        request.RequestHeaders.Remove("Authorization");
        if (user != "" && password != "")
        {
            request.RequestHeaders.Set("Authorization", HeaderSyntax.BasicLogin(user, password));
        }

        request.Applied(fake.Source, "replaces Authorization");
        return Status.Declined;
    }

    private static Setting<StringExpression[]> ParseFake(Line line)
    {
        if (line[0].Is("off"))
        {
            return new([], line.Directive);
        }

        StringExpression user = line.Template(line.Bytes(0), 0);
        StringExpression password = line.Template(line.Count > 1 ? line.Bytes(1) : "password", line.Count - 1);
        return new([user, password], line.Directive);
    }

    private static int Fail(Request request, Directive source, string reason)
    {
        request.Applied(source, reason);
        return Status.ServerError;
    }

    // A quote that already has its backslash gets no second one.
    private static ByteString EscapeQuotes(ByteString text) => text
        .Replace("\\\"", "\"")
        .Replace("\"", "\\\"");

    private static IReadOnlyList<string> ParseProviders(Line line)
    {
        for (int i = 0; line.IsChecked && i < line.Count && line[i] != ""; i++)
        {
            line.Require(ProviderKind.Authentication, line[i], i);
        }

        return line.Arguments;
    }
}
