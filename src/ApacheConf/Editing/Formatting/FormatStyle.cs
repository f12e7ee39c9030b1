using ApacheConf.Files;
using ApacheConf.Loading;
using EditorConfig.Core;

namespace ApacheConf.Editing;

/// <summary>How one file is laid out: as its <c>.editorconfig</c> says, and else as most of its lines are.</summary>
/// <param name="Step">One level of indentation.</param>
/// <param name="TrimsLines">Whether blanks at the end of a line go.</param>
internal sealed record FormatStyle(string Step, bool TrimsLines)
{
    private const string UsualStep = "    ";
    private const int MaxUsualWidth = 8;
    private const int MaxWidth = 32;
    private const int MaxSettingsBytes = 1 << 20;

    /// <param name="file">The file.</param>
    /// <param name="steps">What each of its lines is indented by, beyond the tag of its section.</param>
    /// <param name="options">The options of the load.</param>
    public static FormatStyle Of(EditedFile file, IEnumerable<string> steps, LoadOptions options)
    {
        string habit = HabitIn(steps) ?? (file.IndentUnit[0] == '\t' ? "\t" : UsualStep);
        FileConfiguration? settings = file.Source.HostPath is null ? null : SettingsFor(file.Path, options);
        bool usesTabs = settings?.IndentStyle is { } style ? style == IndentStyle.Tab : habit == "\t";
        int? width = settings?.IndentSize is { UseTabWidth: true } ? settings.TabWidth : settings?.IndentSize?.NumberOfColumns;
        string spaces = width is > 0 and <= MaxWidth ? new string(' ', width.Value) : habit == "\t" ? UsualStep : habit;
        return new FormatStyle(usesTabs ? "\t" : spaces, settings?.TrimTrailingWhitespace ?? true);
    }

    // Of two steps that are as common, the earlier wins.
    private static string? HabitIn(IEnumerable<string> steps) => steps
        .Select(step => step.StartsWith('\t') ? "\t" : step)
        .Where(step => step == "\t" || (step.Length is > 0 and <= MaxUsualWidth && !step.Contains('\t')))
        .CountBy(step => step)
        .OrderByDescending(times => times.Value)
        .Select(times => times.Key)
        .FirstOrDefault();

    // The library's own search would leave SysRoot, so the files are found and read here.
    private static FileConfiguration SettingsFor(string path, LoadOptions options)
    {
        Disk disk = new(options with { Area = null });
        List<EditorConfigFile> outerFirst = [];
        foreach (string folder in ConfigPath.Upward(ConfigPath.Parent(path)).TakeWhile(_ => outerFirst is not [{ IsRoot: true }, ..]))
        {
            if (Read(ConfigPath.Join(folder, ".editorconfig"), disk, options) is { } text)
            {
                outerFirst.Insert(0, EditorConfigFile.Parse(new StringReader(text), FullPath(folder), ".editorconfig"));
            }
        }

        return new EditorConfigParser(options.FileSystem).Parse(FullPath(path), outerFirst);

        string FullPath(string given) => options.FileSystem.Path.GetFullPath(given);
    }

    private static string? Read(string path, Disk disk, LoadOptions options)
    {
        try
        {
            if (disk.Find(path) is not { Kind: EntryKind.File } entry)
            {
                return null;
            }

            Text.SourceText source = new Sources(options with { Limits = new() { MaxFileBytes = MaxSettingsBytes } }, disk).ContentOf(entry)
                ?? throw new IOException("it is too large");
            return source.Form.Decode(source.Stored);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            throw ApacheConfException.About(path, Problems.Unreadable(path, exception), exception);
        }
    }
}
