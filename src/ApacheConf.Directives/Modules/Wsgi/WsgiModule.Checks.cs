using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Wsgi;

// mod_wsgi's switches and process groups.
internal sealed partial class WsgiModule
{
    private static readonly string[] Options =
    [
        "user", "group", "groups", "processes", "threads", "umask", "home", "lang", "locale", "display-name",
        "python-home", "python-path", "python-eggs", "maximum-requests", "inactivity-timeout", "request-timeout",
    ];

    private static readonly ValueRule ScriptOption = Exact("application-group", "process-group", "callable-object", "pass-authorization");

    private void DeclareChecks()
    {
        ChecksFirst("WSGIPassAuthorization WSGIScriptReloading WSGIRestrictEmbedded WSGIChunkedRequest", OnOrOff);
        ChecksFirst("WSGIErrorOverride WSGIEnableSendfile WSGISocketRotation WSGIDontWriteBytecode", OnOrOff);
        Checks("WSGIDaemonProcess", CheckGroup);
        ChecksEach("WSGIScriptAlias WSGIScriptAliasMatch", word => ScriptOption(word.Cut('=').Before), from: 2);
    }

    private static void CheckGroup(Line line)
    {
        Dictionary<string, Directive> seen = line.WholeState<Dictionary<string, Directive>>();
        if (!seen.TryAdd(line[0], line.Directive))
        {
            line.Refuse(
                $"the line at {seen[line[0]].Location} has this name already, and all hosts share the names",
                0);
        }

        // A quoted value may hold spaces, and mod_wsgi splits those itself.
        for (int i = 1; i < line.Count && !line[i - 1].AsSpan().ContainsAny('"', '\''); i++)
        {
            line.Judge(
                i,
                Unless(word => word.Contains('=') && word is not ("threads=" or "processes="), "option=value"));
            line.Judge(i, word => SlipIn(word.Cut('=').Before));
        }
    }

    // Each release has more options, so only a near miss is surely wrong.
    private static string? SlipIn(string option) =>
        !Options.Contains(option) && Spelling.Nearest(option, Options) is { } meant
            && Spelling.Distance(option, meant) < 2
            ? $"'{Problem.Brief(option)}' is no option; did you mean {meant}"
            : null;
}
