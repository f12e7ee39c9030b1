using ApacheConf.Catalog;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>Lists the folder that a half-typed path names, as the load would find it. So it sees nothing outside a copy.</summary>
internal sealed class PathCompleter(Cursor cursor)
{
    private const int MaxEntries = 2000;

    /// <summary>None where the argument is no path. A folder's name ends in a slash.</summary>
    public (CompletionKind Kind, string Name)[] EntriesFor(string typed)
    {
        if (!IsAtPath(typed))
        {
            return [];
        }

        LoadedConfig config = cursor.Line.Config;
        string path = config.Paths.AbsoluteArgument(Expanded(typed[..(typed.LastIndexOf('/') + 1)]) + ".", config.State.ServerRoot);
        Disk disk = new(config.Options) { IgnoresCase = config.State.IsWindows };
        try
        {
            DiskEntry folder = disk.Find(disk.Absolute(config.Options.MapLinkTarget?.Invoke(path) ?? path));
            IEnumerable<string> names = folder is { Kind: EntryKind.Folder, IsOutside: false } ? disk.List(folder) : [];
            return
            [
                .. names.Where(name => !name.StartsWith('.')).Take(MaxEntries)
                    .Select(name => disk.Child(folder, name).Kind == EntryKind.Folder ? (CompletionKind.Folder, name + "/") : (CompletionKind.File, name)),
            ];
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return [];
        }
    }

    private bool IsAtPath(string typed)
    {
        if (cursor.Line.Definition is not { PathArguments: { } range } definition)
        {
            return false;
        }

        int index = cursor.WordIndex - 1;
        int count = Math.Max(cursor.Line.Words.Count - 1, index + 1);
        bool hasStart = definition.PathBase == PathBase.ServerRoot || typed.Contains('/');
        return hasStart && index >= range.Start.GetOffset(count) && index < range.End.GetOffset(count);
    }

    private string Expanded(string path)
    {
        Variables variables = LineVariables.At(cursor.Line).First();
        return variables.Names.Aggregate(path, (text, name) =>
            variables.TextOf(name) is { } value ? text.Replace($"${{{name}}}", value, StringComparison.Ordinal) : text);
    }
}
