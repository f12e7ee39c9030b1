using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Wsgi;

/// <summary>A <c>WSGIScriptAlias</c> or <c>WSGIScriptAliasMatch</c>.</summary>
internal sealed record WsgiAlias(Directive Source, ByteString Pattern, PcrePattern? Regex, ByteString Script) : IReachable
{
    public Clue ClueIn(HostContent host) => host.Paths.OfMapping(Pattern, Regex);
}

internal sealed class WsgiSettings
{
    /// <summary>A host's come before the main server's.</summary>
    public List<WsgiAlias> Aliases { get; init; } = [];
}

/// <summary>mod_wsgi's mapping of URLs to applications. It comes after mod_alias, wherever the lines stand.</summary>
internal sealed partial class WsgiModule : Module<WsgiSettings>
{
    private WsgiModule()
        : base("wsgi")
    {
        Reads("WSGIScriptAlias WSGIScriptAliasMatch", Parse, (settings, alias) => settings.Aliases.Add(alias));
        DeclareChecks();
        On(Phase.Translate, Hook.Middle + 1, Translate);
    }

    public static WsgiModule Instance { get; } = new();

    protected override WsgiSettings Merge(WsgiSettings outer, WsgiSettings inner) =>
        new() { Aliases = Lists.Join(inner.Aliases, outer.Aliases) };

    private static WsgiAlias? Parse(Line line)
    {
        if (line.Count < 2)
        {
            line.RefuseCount("a URL path and a script");
            return null;
        }

        PcrePattern? regex = line.Is("WSGIScriptAliasMatch") ? line.Regex(0) : null;

        // mod_wsgi leaves a relative path to httpd's working folder, which is the root, and not to ServerRoot.
        string written = line.OriginalWord(1);
        bool isRelative = !ConfigPath.IsAbsolute(written) && !UnknownVariables.AreIn(written);
        ByteString script = isRelative ? "/" + ByteString.Of(written) : line.Path(1);
        return new WsgiAlias(line.Directive, line.Bytes(0), regex, script);
    }

    private static int Translate(Request request, WsgiSettings settings)
    {
        ByteString path = request.Path;
        foreach (WsgiAlias alias in settings.Aliases)
        {
            PcreMatch? match = alias.Regex is null ? null : request.Match(alias.Source, alias.Regex, path);
            int length = alias.Regex is null ? Urls.PrefixLength(path, alias.Pattern) : match?.End ?? 0;
            if (length == 0)
            {
                request.Tried(alias.Source, false, "does not match \"{0}\"", path);
                continue;
            }

            ByteString script = request.Exchange.Facts.Absolute(match is null ? alias.Script : Backreferences.Substitute(alias.Script, match));
            bool isRoot = (match is null ? alias.Pattern : path[..length]) == "/";
            request.Handler = "wsgi-script";
            request.Script = script.EndsWith('/') ? null : script;
            return request.MapTo(alias.Source, script + (isRoot ? path : path[length..]), script);
        }

        return Status.Declined;
    }
}
