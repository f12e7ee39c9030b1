using ApacheConf.Catalog;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Filter;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Mime;

/// <summary>mod_mime: what a file's extensions say of its type, language, encoding and handler.</summary>
internal sealed class MimeModule : Module<MimeSettings>, IGivesClues
{
    private static readonly MultiviewsMatch[] StandAlone = [MultiviewsMatch.Any, MultiviewsMatch.NegotiatedOnly];

    private static readonly VersionChange QueryInName = new(57, "takes the query of a nocanon URL for a part of the file's name");

    private MimeModule()
        : base("mime")
    {
        foreach (Facet facet in Enum.GetValues<Facet>())
        {
            Stores($"Add{facet}", (settings, line) => settings.Add(line, facet));
            Stores($"Remove{facet}", (settings, line) => settings.Remove(line, facet));
        }

        Stores("TypesConfig", (settings, line) => settings.TypesFile = line.FileSetting(0));
        Stores("DefaultLanguage", (settings, line) => settings.DefaultLanguage = line[0]);
        Stores("ModMimeUsePathInfo", (settings, line) => settings.UsesPathInfo = line.IsOn);
        Reads("MultiviewsMatch", ParseMatch, (settings, match) => settings.Match = (settings.Match ?? 0) | match);
        On(Phase.Type, Hook.Middle, request => Describe(request, For(request)));
    }

    public static MimeModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    public Clue ClueOf(Directive line, HostContent host) => line.Name.Lower() switch
    {
        "addlanguage" => Clue.Of(line.Arguments.Take(1).SelectMany(language => VariableClues.Header("Accept-Language", language))),
        "addoutputfilter" => Compression.Accepted,
        _ => KindTable.Find(line.Name).Key == KeyRule.Extensions ? host.Paths.OfExtensions(DirectiveUse.Of(line).Parts) : Clue.None,
    };

    protected override MimeSettings Merge(MimeSettings outer, MimeSettings inner) => outer.With(inner);

    private static MultiviewsMatch ParseMatch(Line line)
    {
        HashSet<MultiviewsMatch> ofSection = line.State<HashSet<MultiviewsMatch>>();
        MultiviewsMatch ofLine = default;
        for (int i = 0; i < line.Count && line[i] != "" && !line.IsFaulty; i++)
        {
            MultiviewsMatch word = line.Keyword<MultiviewsMatch>(i);
            if (word != default && ofSection.Add(word) && ofSection.Count > 1 && ofSection.Overlaps(StandAlone))
            {
                line.Refuse("Any and NegotiatedOnly each stand alone in their section", i);
            }

            ofLine |= word;
        }

        return ofLine;
    }

    private static int Describe(Request request, MimeSettings settings)
    {
        if (request.File.Kind == FileKind.Folder)
        {
            request.ContentType = MimeNotes.Folder;
            return Status.Handled;
        }

        if (request.FileName is not { } path)
        {
            return Status.Declined;
        }

        if (settings.UsesPathInfo == true)
        {
            path += request.PathInfo;
        }
        else if (request.IsProxied && request.Notes.Has("proxy-nocanon") && path.Contains('?') && !request.IsBefore(QueryInName))
        {
            path = path.Cut('?').Before;
        }

        new FileDescription(request, settings).Read(ConfigPath.Name(path));
        return request.ContentType is null ? Status.Declined : Status.Handled;
    }
}
