using System.Collections.Concurrent;
using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Simulation;

/// <summary>An .htaccess file as a request meets it.</summary>
/// <param name="Settings">Null where httpd cannot use the file.</param>
/// <param name="Refusal">The status that the request then ends with.</param>
/// <param name="Root">The root of the file's tree.</param>
/// <param name="Diagnostics">Its errors and warnings.</param>
internal sealed record HtaccessFile(MergedSettings? Settings, int Refusal, Directive Root, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>The .htaccess files of a site. Each is read once for each set of overrides. Safe for many threads.</summary>
internal sealed class HtaccessFiles(ServerFacts server, SiteFiles files, LoneHtaccess? lone)
{
    private static readonly ByteString[] UsualNames = [".htaccess"];

    private readonly ConcurrentDictionary<(ByteString Path, OverrideRules Rules), HtaccessFile> _known = [];

    /// <summary>Whether a module counts as present where a file uses its directives.</summary>
    public bool AssumesModules { get; init; }

    /// <summary>Whether a folder lies where .htaccess files are looked for at all.</summary>
    public bool MayBeIn(ByteString folder) => lone is null || (folder.Begins(lone.Top) && files.RealPath(folder) is not null);

    /// <summary>The file of a folder, whose path ends in a slash; null where it has none.</summary>
    public HtaccessFile? In(ByteString folder, IReadOnlyList<ByteString>? names, OverrideRules rules)
    {
        if (folder == lone?.Folder)
        {
            return _known.GetOrAdd((folder, rules), _ => Judge(lone.File, lone.File, lone.Folder, rules));
        }

        return PathIn(folder, names) is { } path
            ? _known.GetOrAdd((path, rules), static (key, own) => own.Read(key.Path, key.Rules), this)
            : null;
    }

    /// <summary>The path of a folder's file where that is a link out of a copy; else null.</summary>
    public ByteString? UnknownIn(ByteString folder, IReadOnlyList<ByteString>? names) => server.Config.Options.Area is null
        ? null
        : (names ?? UsualNames).Select(name => folder + name).FirstOrDefault(path => files.FindOnDisk(path) == SiteFile.Unknown);

    /// <summary>The path of a folder's file. The first name that exists is the only one that httpd reads.</summary>
    public ByteString? PathIn(ByteString folder, IReadOnlyList<ByteString>? names)
    {
        foreach (ByteString name in names ?? UsualNames)
        {
            ByteString path = folder + name;
            if (files.FindOnDisk(path) is { Kind: not FileKind.Missing, Entry: not null })
            {
                return path;
            }
        }

        return null;
    }

    private HtaccessFile Judge(LoadedConfig file, LoadedConfig reader, ByteString folder, OverrideRules rules)
    {
        IReadOnlyList<Diagnostic> found = Checker.CheckHtaccess(file, reader, rules).Items;
        if (AssumesModules)
        {
            found = [.. found.Where(item => item.Code != DiagnosticCodes.ModuleNotLoaded)];
        }

        Directive root = file.Effective[0];
        if (found.Any(item => item.IsError))
        {
            bool isUnreadable = found[0].Code is DiagnosticCodes.UnreadableFile or DiagnosticCodes.NotAFile;
            return new HtaccessFile(null, isUnreadable ? Status.Forbidden : Status.ServerError, root, found);
        }

        ScopeLayer layer = new ForgivenLines(found, rules).TakeOutOf(ScopeLayer.OfHtaccess(root, folder, rules));
        if (file != lone?.File)
        {
            // This load exists for these rules alone, so its lines' typed values can be the ones that requests use.
            LayerTable.Of(file)[root] = layer;
        }

        return new HtaccessFile(ModuleTable.SettingsOf(layer), 0, root, found);
    }

    private HtaccessFile Read(ByteString path, OverrideRules rules)
    {
        LoadedConfig config = server.Config;
        LoadedConfig file = Loader.FromHtaccess(config, files.RealPath(path)!.DecodeUtf8());
        server.Adopt(file);
        if (files.FindOnDisk(path).Kind == FileKind.Folder)
        {
            string name = path.DecodeUtf8();
            Problem problem = Problems.Unreadable(name, new IOException("it is a folder"));
            Diagnostic error = new(problem, SourceLocation.StartOf(name));
            return new HtaccessFile(null, Status.Forbidden, file.Effective[0], [error]);
        }

        return Judge(file, config, ConfigPath.Parent(path.DecodeUtf8()), rules);
    }
}
