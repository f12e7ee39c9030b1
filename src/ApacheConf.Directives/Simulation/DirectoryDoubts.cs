using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Simulation;

/// <summary>The <c>&lt;Directory&gt;</c> sections of which it cannot be told whether they match.</summary>
internal static class DirectoryDoubts
{
    private const string RelativeReason = "Its path is relative to httpd's working folder, which is not known. Make it absolute.";

    public static void Note(Request request, DirectoryTable[] tables)
    {
        foreach (DirectoryTable table in tables)
        {
            foreach (SectionPattern section in table.Doubtful)
            {
                request.Exchange.Doubts.Add(UnknownVariables.AreIn(section.Text)
                    ? VariableDoubts.Of(section.Section)
                    : new Undecided(section.Section, UndecidedCodes.Machine, RelativeReason, "a <Directory> with a relative path does not apply"));
            }
        }

        if (request.MappedBy is { } mapper && BeforeHooks(mapper) is { } unmoved)
        {
            NoteLeftBehind(request, unmoved);
        }
    }

    private static void NoteLeftBehind(Request request, string unmoved)
    {
        const string Reason =
            "The site's folder was moved and this section was not, so it is tested against the moved path. To avoid that, set LoadOptions.SysRoot.";
        foreach (SectionPattern section in request.Server.Layers.SelectMany(layer => CoreModule.Instance.In(layer).Directories))
        {
            string pattern = SectionKinds.PatternOf(section.Section);
            bool couldHaveMatched = pattern != "/" && (section.IsWildcard || unmoved.Begins(pattern));
            if (section.Regex is not null || (couldHaveMatched && BeforeHooks(section.Section) is null))
            {
                request.Doubt(
                    section.Section,
                    UndecidedCodes.Disk,
                    Reason,
                    "the sections match the moved folder as they match the real one");
            }
        }
    }

    // The directive's last argument as httpd would have it, where a hook changed that; else null.
    private static string? BeforeHooks(Directive directive)
    {
        LoadedConfig config = directive.View.Owner;
        if (config.Options.PostTransformPath is null || !directive.IsPath(directive.Arguments.Count - 1))
        {
            return null;
        }

        string path = config.Paths.Absolute(directive.View.Nodes.Words(directive.Index)[^1], config.State.ServerRoot);
        return path == directive.Arguments[^1] ? null : path;
    }
}
