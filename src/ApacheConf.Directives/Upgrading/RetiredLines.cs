using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Log;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Editing;
using ApacheConf.Files;

namespace ApacheConf.Directives.Upgrading;

/// <summary>Replaces the single lines that httpd 2.4 has renamed, removed or reads in another way. False conditions are included.</summary>
internal sealed class RetiredLines(OldServer server, UpgradeReport report)
{
    private const int MaxTraceLevel = 8;

    /// <summary>Whether 2.4 has removed the line's directive, or only tolerates it.</summary>
    public static bool HasRetiredName(Directive line) =>
        line.Definition?.RemovedIn is not null || line.Name.Lower() is "maxclients" or "maxrequestsperchild" or "namevirtualhost" or "defaulttype";

    public IEnumerable<LineEdit> Edits()
    {
        WarnOfHostsWithoutNames();
        foreach (Directive line in server.Roots.SelectMany(root => root.Descendants()).Where(line => line.Arguments.Count > 0 || !line.IsSection))
        {
            LineEdit[] edits = [.. EditsOf(line)];
            if (edits is [] || VersionGuards.IsForOneVersion(line))
            {
                continue;
            }

            if (line.IsMadeByMacro)
            {
                report.Leave([new Obstacle(line, LeftReasons.MadeByMacro)]);
                continue;
            }

            foreach (LineEdit edit in edits)
            {
                yield return edit;
            }
        }
    }

    // The arguments as they are typed, so that a variable stays one.
    private static string[] TypedWords(Directive line) => [.. Words.Split(NestedText.Of(line)).Skip(1).Select(word => word.ToString())];

    private static LineEdit Becomes(Directive line, string name, params string[] words) =>
        LineEdit.Replace(line, NewLines.Directive(name, words, _ => false).Lines[0]);

    private static string FolderOf(string file) => file.Contains('/', StringComparison.Ordinal) ? ConfigPath.Parent(file) : ".";

    // A variable stays where the file's name is outside it.
    private static string LockOf(Directive line) =>
        TypedWords(line)[0] is var typed && typed.LastIndexOf('}') < typed.LastIndexOf('/') ? typed : Words.Split(line.Value)[0].ToString();

    // 2.4 names a lock's folder, where 2.2 named its file.
    private static LineEdit Mutex(Directive line, string mechanism, string mutex) => mechanism.Cut(':') switch
    {
        (var kind, null) when kind.Is("default") || kind.Is("yes") => LineEdit.Remove(line),
        (var kind, null) => Becomes(line, "Mutex", kind.Is("no") ? "none" : kind, mutex),
        var (kind, file) => Becomes(line, "Mutex", $"{kind}:{FolderOf(file!)}", mutex),
    };

    // LockFile was only for the kinds of AcceptMutex that lock a file.
    private static LineEdit AcceptMutex(Directive line)
    {
        string? kind = line.FindSiblingsAndUp("AcceptMutex").Where(other => other.Arguments.Count == 1).Select(other => other.Arguments[0].Lower()).LastOrDefault();
        kind = line.Is("AcceptMutex") ? line.Arguments[0].Lower() : kind is null or "default" ? "file" : kind;
        bool locksFile = kind is "file" or "flock" or "fcntl";
        if (line.Is("LockFile"))
        {
            return locksFile ? Mutex(line, $"{kind}:{LockOf(line)}", "mpm-accept") : LineEdit.Remove(line);
        }

        return locksFile && line.FindSiblings("LockFile").Any() ? LineEdit.Remove(line) : Mutex(line, kind, "mpm-accept");
    }

    // A plain LogLevel resets the level of every module, so the new line follows it.
    private static IEnumerable<LineEdit> LogLevel(Directive line, string level) =>
        line.Parent!.Children.SkipWhile(other => other != line).LastOrDefault(other => other.Is("LogLevel") && !other.IsMadeByMacro) is { } later
            ? [LineEdit.InsertAfter(later, $"LogLevel {level}"), LineEdit.Remove(line)]
            : [Becomes(line, "LogLevel", level)];

    private static IEnumerable<LineEdit> WithoutDebugLevel(Directive line) =>
        Array.FindAll(TypedWords(line), word => !word.BeginsInAnyCase("DebugLevel=")) is var rest && rest.Length == line.Arguments.Count ? []
        : [rest is [] ? LineEdit.Remove(line) : LineEdit.SetArguments(line, rest)];

    private static bool IsSigned(string option) => option is ['+' or '-', ..];

    private void WarnOfHostsWithoutNames()
    {
        bool hadNoNames = server.IsOf22 && server.IsWhole && !server.Modules.Has("authz_core") && !server.Config.Effective.FindDown("NameVirtualHost").Any();
        foreach (VirtualHost host in hadNoNames ? server.Site.Hosts.Hosts : [])
        {
            if (host.Addresses.Select(server.Site.Hosts.DefaultOf).FirstOrDefault(first => first != host) is { } first)
            {
                report.Warn(host.Section, UpgradeProblems.HostsBecomeNamed(first));
            }
        }
    }

    private IEnumerable<LineEdit> EditsOf(Directive line) => (line.Name.Lower(), line.Arguments) switch
    {
        ("maxclients", _) => [LineEdit.Rename(line, "MaxRequestWorkers")],
        ("maxrequestsperchild", _) => [LineEdit.Rename(line, "MaxConnectionsPerChild")],
        ("namevirtualhost" or "rewritelog" or "authdigestnonceformat" or "ssiaccessenable", _) => [LineEdit.Remove(line)],
        (var name, _) when name.EndsWith("authoritative", StringComparison.Ordinal) && line.Definition?.RemovedIn is { Minor: 4 } =>
            [LineEdit.Remove(line)],
        ("defaulttype", [var type]) => DefaultType(line, type),
        ("acceptmutex" or "lockfile" or "sslmutex" or "sslstaplingmutex" or "rewritelock", [_]) when UnknownVariables.AreIn(ConfigPath.Name(LockOf(line))) => [],
        ("acceptmutex" or "lockfile", [_]) => [AcceptMutex(line)],
        ("sslmutex", [_]) => [Mutex(line, LockOf(line), "ssl-cache")],
        ("sslstaplingmutex", [_]) => [Mutex(line, LockOf(line), "ssl-stapling")],
        ("rewritelock", [_]) => [Mutex(line, $"file:{LockOf(line)}", "rewrite-map")],
        ("sslsessioncache", [_]) when TypedWords(line)[0].Cut(':') is ("shm" or "shmht", { } file) => [LineEdit.SetArguments(line, $"shmcb:{file}")],
        ("rewriteloglevel", [var level]) => RewriteLogLevel(line, Numbers.Leading(level)),
        ("dumpiologlevel", _) => LogLevel(line, "dumpio:trace7"),
        ("cookielog", [_]) => [Becomes(line, LogModule.CookieLogSuccessor, TypedWords(line)[0], "%{Cookie}n \"%r\" %t")],
        ("win32disableacceptex", _) => [LineEdit.Replace(line, "AcceptFilter http none\nAcceptFilter https none")],
        ("keepalive", [var value]) when !value.Is("on") && !value.Is("off") && !UnknownVariables.AreIn(value) =>
            [LineEdit.SetArguments(line, value == "0" ? "Off" : "On")],
        ("charsetoptions" or "extfilteroptions", _) => WithoutDebugLevel(line),
        ("options", _) => MixedOptions(line),
        ("loadmodule" or "ifmodule", _) => ModuleLines.Renamed(line),

        // On 2.4 such a line closes its folder with 500. That was hardly meant, but opening a folder is for a person to do.
        _ when (server.IsOf22 || !line.View.Owner.IsHtaccess) && SectionRules.WithRemarkAbove(line) is { } text => [LineEdit.Replace(line, text)],
        _ => server.IsOf22 ? EditsOf22(line) : [],
    };

    // These lines are right on 2.4 too, and mean something else there.
    private IEnumerable<LineEdit> EditsOf22(Directive line) => (line.Name.Lower(), line.Arguments) switch
    {
        ("include", [var path]) when line.IsActive && path.AsSpan().ContainsAny("*?[") && !server.Config.Inclusions.Any(file => file.Origin == line)
            && !server.Config.Loaded.Unread.Any(unread => unread.Row == line.Index) => [LineEdit.Rename(line, "IncludeOptional")],
        ("sslcarevocationfile" or "sslcarevocationpath", _) when !line.FindSiblingsAndUp("SSLCARevocationCheck").Any()
            && line.Parent!.Children.Last(other => other.Name.BeginsInAnyCase("SSLCARevocation")) == line =>
            [LineEdit.InsertAfter(line, "SSLCARevocationCheck chain")],
        (_, [['|', not ('|' or '$'), ..] command, ..]) when LogModule.IsLog(line) && NeedsShell(command) =>
            [LineEdit.SetArguments(line, ["|$" + TypedWords(line)[0][1..], .. TypedWords(line).Skip(1)])],
        _ => SectionRules.ProviderOn24(line) is { } provider ? [LineEdit.SetArguments(line, [provider, .. line.Arguments.Skip(1)])] : [],
    };

    // 2.2 gave every piped log to a shell.
    private static bool NeedsShell(string command) => command.AsSpan(1).ContainsAny("|<>;&`") || command.TrimStart('|', ' ').Begins("exec ");

    private IEnumerable<LineEdit> DefaultType(Directive line, string type)
    {
        if (server.IsOf22 && !type.Is("none") && line.IsActive)
        {
            // Another type may have been what made httpd run scripts, and not show them.
            if (!type.Is("text/plain"))
            {
                report.Leave([new Obstacle(line, LeftReasons.DefaultType)]);
                return [];
            }

            report.Warn(line, UpgradeProblems.NoDefaultType());
        }

        return [LineEdit.Remove(line)];
    }

    private IEnumerable<LineEdit> RewriteLogLevel(Directive line, int level)
    {
        if (level <= 0 || !line.FindSiblingsAndUp("RewriteLog").Any(log => log.Arguments is not ["/dev/null"]))
        {
            return [LineEdit.Remove(line)];
        }

        report.Warn(line, UpgradeProblems.RewriteLogMoved());
        return LogLevel(line, $"rewrite:trace{Math.Min(level, MaxTraceLevel)}");
    }

    // In 2.2 the first option without a sign starts a new list, and later signs change that list.
    private IEnumerable<LineEdit> MixedOptions(Directive line)
    {
        string[] words = [.. line.Arguments];
        int start = Array.FindIndex(words, word => !IsSigned(word));
        bool isAccepted = start < 0 || !words.Any(IsSigned) || (start == 0 && (words[0].Is("All") || words[0].Is("None")) && words.Skip(1).All(IsSigned));
        if (isAccepted || words.Any(word => OptionsState.Parse(word.TrimStart('+', '-')) is null))
        {
            return [];
        }

        OptionsState list = default(OptionsState).After([.. words[start..].Select((word, i) => i == 0 || IsSigned(word) ? word : "+" + word)]);
        string[] names = OptionsState.NamesOf(list.Value, words[start..].Select(word => word.TrimStart('+', '-')));
        string[] earlier = Array.FindAll(words[..start], word => word[0] == '+' && !list.Value.HasFlag(OptionsState.Parse(word[1..])!.Value));
        if (earlier is [])
        {
            return [LineEdit.SetArguments(line, names)];
        }

        report.Warn(line, UpgradeProblems.OptionsDropped(earlier));
        return [LineEdit.Replace(line, $"{line.Name} {string.Join(' ', earlier)}\n{line.Name} {string.Join(' ', names)}")];
    }
}
