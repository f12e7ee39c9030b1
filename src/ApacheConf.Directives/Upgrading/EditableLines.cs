using ApacheConf.Editing;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Upgrading;

/// <summary>Where a line is stored. It is the same for each include of its file, and for each load of the same text.</summary>
/// <param name="File">The file, with links resolved.</param>
/// <param name="Start">The line's offset, or -1 for the root.</param>
/// <param name="Use">For a line that a macro made, its row; else 0.</param>
internal readonly record struct StoredPlace(string File, int Start, int Use)
{
    public static StoredPlace Of(Directive line)
    {
        Reading reading = line.View.Nodes.ReadingOf(line.Index);
        reading = line.Parent is null ? line.View.Owner.AllFileReadings.FirstOrDefault(reading) : reading;
        return new(reading.Source.HostPath ?? reading.Path, line.Parent is null ? -1 : line.Row.Start, reading.IsMacro ? line.Index : 0);
    }
}

/// <summary>Finds the lines of another load among those that a configuration can edit.</summary>
internal static class EditableLines
{
    /// <summary>One for each line, or null where a macro made it or the configuration does not have its file.</summary>
    public static Directive?[] Find(Directive[] lines, ApacheConfig config)
    {
        Dictionary<string, Directive> roots = [];
        foreach (Directive root in lines.Select(line => line.View[Node.Root]).DistinctBy(root => StoredPlace.Of(root).File))
        {
            bool isOpened = root.View.Owner.IsHtaccess && StoredPlace.Of(root) != StoredPlace.Of(config.Root);
            roots[StoredPlace.Of(root).File] = isOpened ? config.OpenHtaccess(root.Location.File) : config.Root;
        }

        Counterparts editable = new(config.Trees);
        return Array.ConvertAll(lines, line => line.Parent is null ? roots[StoredPlace.Of(line).File] : editable.Of(line));
    }
}
