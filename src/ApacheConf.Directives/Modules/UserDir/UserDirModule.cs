using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.UserDir;

internal sealed class UserDirSettings
{
    /// <summary>The places to try, in order.</summary>
    public Setting<ByteString[]>? Places { get; set; }

    public bool? IsDisabled { get; set; }

    public HashSet<ByteString> Enabled { get; init; } = new(ByteString.AnyCase);

    public HashSet<ByteString> Disabled { get; init; } = new(ByteString.AnyCase);
}

/// <summary>mod_userdir: paths that start with <c>/~name</c>.</summary>
internal sealed class UserDirModule : Module<UserDirSettings>, IGivesClues
{
    private UserDirModule()
        : base("userdir")
    {
        Stores("UserDir", Store);
        On(Phase.Translate, Hook.Middle + 2, Translate);
    }

    public static UserDirModule Instance { get; } = new();

    public Clue ClueOf(Directive line, HostContent host) => host.Paths.OfPrefix($"/~{Tweak.Filler}/");

    // The lists of users are not inherited.
    protected override UserDirSettings Merge(UserDirSettings outer, UserDirSettings inner) => new()
    {
        Places = inner.Places ?? outer.Places,
        IsDisabled = inner.IsDisabled ?? outer.IsDisabled,
        Enabled = inner.Enabled,
        Disabled = inner.Disabled,
    };

    private static void Store(UserDirSettings settings, Line line)
    {
        ByteString[] words = [.. line.Arguments.Select(ByteString.Of)];
        bool disables = line[0].Lower() is "disable" or "disabled";
        if (!disables && line[0].Lower() is not ("enable" or "enabled"))
        {
            settings.Places = new(words, line.Directive);
        }
        else if (words.Length == 1)
        {
            settings.IsDisabled = disables;
        }
        else
        {
            (disables ? settings.Disabled : settings.Enabled).UnionWith(words[1..]);
        }
    }

    private static int Translate(Request request, UserDirSettings settings)
    {
        if (!request.Path.Begins("/~") || settings.Places is not { } places)
        {
            return Status.Declined;
        }

        ByteString user = request.Path[2..].Cut('/').Before;
        ByteString rest = request.Path[(2 + user.Length)..];
        bool isOff = settings.Disabled.Contains(user) || (settings.IsDisabled == true && !settings.Enabled.Contains(user));
        if (isOff || user is [] or [_, '.'] or [_, '.', '.'])
        {
            return Status.Declined;
        }

        for (int i = 0; i < places.Value.Length; i++)
        {
            ByteString place = places.Value[i];
            (ByteString before, ByteString? after) = place.Cut('*');
            if (!UnknownVariables.IsRooted(place) && after is not null && before.Contains(':'))
            {
                return Redirect(request, places.Source, before + user + rest);
            }

            if (!UnknownVariables.IsRooted(place))
            {
                const string Reason = "httpd asks the system for the user's home. A path with * would settle it.";
                request.Doubt(
                    places.Source,
                    UndecidedCodes.Machine,
                    Reason,
                    $"the server has no user {AbsentSite.Shown(user)}");
                return Status.Declined;
            }

            ByteString folder = after is null ? $"{place}/{user}" : before + user + after;
            request.SiteFolder = after is null ? place : Urls.FolderOf(before);
            if (i == places.Value.Length - 1 || request.FileAt(places.Source, folder).Exists)
            {
                (request.ContextPrefix, request.ContextFolder) = ("/~" + user, folder);
                return request.MapTo(places.Source, folder + rest, request.SiteFolder);
            }
        }

        return Status.Declined;
    }

    private static int Redirect(Request request, Directive source, ByteString url)
    {
        request.ResponseHeaders.Set("Location", url);
        request.MappedBy = source;
        request.Applied(source, "{0} is redirected to {1}", request.Path, url);
        return Status.Found;
    }
}
