using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Upgrading;

/// <summary>
/// httpd 2.2 had <c>AllowOverride All</c> and <c>Options All</c> where no line said otherwise, and 2.4 has not. This
/// writes those lines where the site relied on them, and warns of the defaults that no line should bring back.
/// </summary>
internal sealed class OldDefaults(OldServer server, UpgradeReport report)
{
    // A directive that shows that the change matters, the one that settles it, and what has changed.
    private static readonly (string Sign, string? Setting, string Change)[] Others =
    [
        ("SSLProxyEngine", "SSLProxyCheckPeerCN", "checks the name and the date of a back end's certificate, and answers 502 where they are wrong"),
        ("SSLVerifyClient", null, "writes the names in variables such as SSL_CLIENT_S_DN in another form, unless SSLOptions has LegacyDNStringFormat"),
        ("DavLockDB", null, "has another format for this database, so delete the old file"),
        ("CacheIgnoreURLSessionIdentifiers", null, "takes these for whole names, and no longer for parts of them"),
    ];

    private SiteHtaccessFiles Files => server.Probing.HtaccessFiles;

    public IEnumerable<LineEdit> Edits()
    {
        if (server.Site.IsLone || !server.IsOf22)
        {
            return [];
        }

        WarnOfOthers();
        return [.. AllowOverride(), .. Options()];
    }

    private static CoreSettings CoreOf(SectionPattern section) => CoreModule.Instance.In(ModuleTable.SettingsOf(section.Section));

    private static bool TurnsSsiOn(Directive line) => line is { IsActive: true, Arguments: [var word, ..] }
        && (line.Is("XBitHack") ? !word.Is("off") : word.Is("server-parsed") || word.Split(';').Any(filter => filter.Is("INCLUDES")));

    // Only folders that have such a file get the line. One that is not on this machine may have.
    private IEnumerable<LineEdit> AllowOverride()
    {
        IEnumerable<(VirtualHost Host, ByteString Folder)> absent =
            from host in server.IsWhole ? server.Servers : []
            from served in Files.FoldersOf(host)
            where !server.Site.Files.FindOnDisk(served.Folder).Exists && host.Record.Layers.Any(layer => CoreModule.Instance.In(layer).DocumentRoot is not null)
            select (host, served.Folder);
        IEnumerable<(VirtualHost Host, ByteString Folder)> relying = server.HtaccessFiles.Select(file => (file.Host, file.Folder))
            .Concat(absent)
            .Where(place => Files.RulesAt(place.Host, place.Folder) is null);
        return relying.Select(place => AllowIn(place.Host, place.Folder)).OfType<LineEdit>().DistinctBy(edit => (edit.Line, edit.Summary));
    }

    private LineEdit? AllowIn(VirtualHost host, ByteString folder)
    {
        const string Line = "AllowOverride All";
        ByteString top = Files.FoldersOf(host).Select(served => served.Folder).Where(served => folder.Begins(served)).MinBy(served => served.Length) ?? folder;
        Directive? section = Files.SectionsAt(host, top).LastOrDefault(one => one.Text == top && !one.Section.IsMadeByMacro)?.Section;
        Directive? root = CoreModule.Instance.In(host.Record.Settings).DocumentRoot?.Source;
        if ((section ?? root) is not { IsMadeByMacro: false } near)
        {
            return null;
        }

        report.Warn(near, UpgradeProblems.DefaultWritten(Line));
        if (section is not null)
        {
            return LineEdit.Append(section, Line);
        }

        // The document root is spelt as its own line does, since a copy of the server may lie elsewhere.
        bool isRoot = Files.FoldersOf(host).First().Folder == top && near.OriginalArguments[0] is ['/', ..] or [_, ':', ..];
        string path = isRoot ? NestedText.Of(near)[near.Name.Length..].Trim() : $"\"{top.TrimEnd('/')}\"";
        return LineEdit.InsertAfter(near, NestedText.Section($"Directory {path}", Line));
    }

    private IEnumerable<LineEdit> Options()
    {
        const string Line = "Options All";
        bool isReliedOn = server.IsWhole && server.Servers.Any(host =>
            !host.Record.Layers.Any(layer => IsListIn(layer.Layer!))
            && Files.FoldersOf(host).Any(served => !Files.SectionsAt(host, served.Folder).Any(section => CoreOf(section).Options.IsAbsolute)));
        Directive? first = server.Config.Root.Children
            .FirstOrDefault(line => line.Is("Options") || line.Is("DocumentRoot") || line.Is("Directory") || line.Is("VirtualHost"));
        if (!isReliedOn || first is not { IsMadeByMacro: false })
        {
            return [];
        }

        report.Warn(first, UpgradeProblems.DefaultWritten(Line));
        return [LineEdit.InsertBefore(first, Line)];

        static bool IsListIn(ScopeLayer layer) => layer.All("Options").Any(line => line.Arguments is [not ['+' or '-', ..], ..]);
    }

    private void WarnOfOthers()
    {
        Directive root = server.Config.Effective;
        Directive[] lines =
            [.. server.Roots.SelectMany(tree => tree.FindDown("AddOutputFilter", "SetOutputFilter", "AddHandler", "XBitHack", "SSILegacyExprParser"))];
        if (!Array.Exists(lines, line => line.Is("SSILegacyExprParser")) && Array.Find(lines, TurnsSsiOn) is { } ssi)
        {
            report.Warn(ssi, UpgradeProblems.ChangedIn24("reads <!--#if expr=…--> in pages with a new syntax. SSILegacyExprParser On keeps the old one"));
        }

        foreach ((string sign, string? setting, string change) in Others)
        {
            if (root.FindDown(sign).FirstOrDefault(line => line.Arguments is [var word, ..] && !word.Is("off") && !word.Is("none")) is { } line
                && (setting is null || !root.FindDown(setting).Any()))
            {
                report.Warn(line, UpgradeProblems.ChangedIn24(change));
            }
        }
    }
}
