using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Cgi;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.VhostAlias;

internal sealed class VhostAliasSettings
{
    public FolderFormat? Documents { get; set; }

    public FolderFormat? Scripts { get; set; }
}

/// <summary>mod_vhost_alias: a document root for each host's name.</summary>
internal sealed class VhostAliasModule : Module<VhostAliasSettings>, IGivesClues
{
    private const string ScriptFolder = "/cgi-bin";

    private VhostAliasModule()
        : base("vhost_alias")
    {
        Reads("VirtualDocumentRoot VirtualDocumentRootIP", FolderFormat.Parse, (settings, format) => settings.Documents = format);
        Reads("VirtualScriptAlias VirtualScriptAliasIP", FolderFormat.Parse, (settings, format) => settings.Scripts = format);
        On(Phase.Translate, Hook.Middle + 3, Translate);
    }

    public static VhostAliasModule Instance { get; } = new();

    // Names that may lead to a folder that exists.
    public Clue ClueOf(Directive line, HostContent host)
    {
        ByteString folder = DocumentRoots.FixedPart(line.Arguments.ElementAtOrDefault(0) ?? "");
        Clue names = VariableClues.OfHosts(
            from found in host.Files.NamesIn(folder, folder).Order().Take(HostContent.MaxNames)
            from name in new[] { $"{found}", $"{found}.example.com", $"www.{found}", $"www.{found}.com" }
            select name);
        return line.Name.BeginsInAnyCase("VirtualScript") ? names.And(host.Paths.OfPrefix($"{ScriptFolder}/{Tweak.Filler}")) : names;
    }

    protected override VhostAliasSettings Merge(VhostAliasSettings outer, VhostAliasSettings inner) =>
        new() { Documents = inner.Documents ?? outer.Documents, Scripts = inner.Scripts ?? outer.Scripts };

    private static int Translate(Request request, VhostAliasSettings settings)
    {
        bool isScript = settings.Scripts is { Parts.Count: > 0 } && request.Path.Begins(ScriptFolder + "/");
        FolderFormat? format = isScript ? settings.Scripts : settings.Documents;
        if (format is not { Parts.Count: > 0 } || !request.Path.StartsWith('/'))
        {
            return Status.Declined;
        }

        string name = format.UsesAddress ? ServerVariables.LocalAddress(request, format.Source) : request.ServerName().Trim('[', ']');
        ByteString root = format.Expand(name, request.ServerPort());
        (request.OwnDocumentRoot, request.ContextFolder) = (root, root);
        if (isScript)
        {
            (request.Handler, request.ContextPrefix) = (CgiModule.Handler, ScriptFolder);
            request.Notes.Set(CgiModule.AliasedNote, "");
        }

        // A copy may hold some of the hosts' folders and lack others.
        ByteString siteFolder = request.Exchange.Facts.Config.Options.Area is null ? format.FixedPart : root;
        return request.MapTo(format.Source, root + request.Path[(isScript ? ScriptFolder.Length : 0)..], siteFolder);
    }
}
