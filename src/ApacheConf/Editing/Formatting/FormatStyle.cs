using System.Globalization;

namespace ApacheConf.Editing;

/// <summary>How one file is laid out: as its <c>.editorconfig</c> says, and else as most of its lines are.</summary>
/// <param name="Step">One level of indentation.</param>
/// <param name="TrimsLines">Whether blanks at the end of a line go.</param>
internal sealed record FormatStyle(string Step, bool TrimsLines)
{
    private const string UsualStep = "    ";
    private const int MaxUsualWidth = 8;
    private const int MaxWidth = 32;

    /// <param name="file">The file.</param>
    /// <param name="steps">What each of its lines is indented by, beyond the tag of its section.</param>
    /// <param name="options">The options of the load.</param>
    public static FormatStyle Of(EditedFile file, IEnumerable<string> steps, LoadOptions options)
    {
        string habit = HabitIn(steps) ?? (file.IndentUnit[0] == '\t' ? "\t" : UsualStep);
        Dictionary<string, string> settings = file.Source.HostPath is not { } target ? [] : EditorConfigs.For(options.SysRoot is null ? target : file.Path, options);
        bool usesTabs = settings.GetValueOrDefault("indent_style") switch { "tab" => true, "space" => false, _ => habit == "\t" };
        string? size = settings.GetValueOrDefault(settings.GetValueOrDefault("indent_size") == "tab" ? "tab_width" : "indent_size");
        bool hasWidth = int.TryParse(size, CultureInfo.InvariantCulture, out int width) && width is > 0 and <= MaxWidth;
        string spaces = hasWidth ? new string(' ', width) : habit == "\t" ? UsualStep : habit;
        return new FormatStyle(usesTabs ? "\t" : spaces, settings.GetValueOrDefault("trim_trailing_whitespace") != "false");
    }

    // Of two steps that are as common, the earlier wins.
    private static string? HabitIn(IEnumerable<string> steps) => steps
        .Select(step => step.StartsWith('\t') ? "\t" : step)
        .Where(step => step == "\t" || (step.Length is > 0 and <= MaxUsualWidth && !step.Contains('\t')))
        .CountBy(step => step)
        .OrderByDescending(times => times.Value)
        .Select(times => times.Key)
        .FirstOrDefault();
}
