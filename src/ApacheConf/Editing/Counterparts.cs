using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>
/// Finds a directive again in other trees of the same text: an edited one in a preview, or the reverse. It goes by the
/// line that each has in its file now, so it serves until the next edit.
/// </summary>
internal sealed class Counterparts(IEnumerable<LoadedConfig> trees)
{
    private readonly Dictionary<string, ILookup<(string File, int Line), Directive>> _byName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null where the trees do not have its file, for a line that a macro made, and for one that was removed.</summary>
    public Directive? Of(Directive line) => AllOf(line).OrderBy(found => !found.IsActive).FirstOrDefault();

    /// <summary>One for each time that its file is included.</summary>
    public IEnumerable<Directive> AllOf(Directive line)
    {
        if (!HasOwnLine(line.Source))
        {
            return [];
        }

        if (!_byName.TryGetValue(line.Name, out ILookup<(string, int), Directive>? named))
        {
            named = _byName[line.Name] = trees.SelectMany(tree => tree.Written[Node.Root].FindDown(line.Name)).Where(HasOwnLine).ToLookup(PlaceOf);
        }

        return named[PlaceOf(line.Source)];
    }

    /// <summary>Where a line stands after the edits so far. For one that is gone, where it stood.</summary>
    public static SourceLocation LocationNow(Directive line) =>
        line.Parent is not null && HasOwnLine(line) && Editor.IfStarted(line.View.Owner)?.EditedLineOf(line.Index) is { } edited
            ? new SourceLocation(line.Location.File, edited.File.Locate(edited).Line, line.Location.Column)
            : line.Location;

    private static bool HasOwnLine(Directive line) => !line.Row.Has(NodeFlags.Removed) && !line.IsMadeByMacro;

    // A new file may be read through a link, so the host's path counts.
    private static (string File, int Line) PlaceOf(Directive line)
    {
        if (Editor.IfStarted(line.View.Owner)?.EditedLineOf(line.Index) is { } edited)
        {
            return (edited.File.Source.HostPath ?? edited.File.Path, edited.File.Locate(edited).Line);
        }

        Reading reading = line.View.Nodes.ReadingOf(line.Index);
        return (reading.Source.HostPath ?? reading.Path, reading.Source.LineOf(line.Row.Start));
    }
}
