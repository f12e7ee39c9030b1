using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Editing;

/// <summary>The flags that say what becomes of an edit.</summary>
internal sealed class SaveFlags
{
    public Option<bool> DryRun { get; } = Flag.Switch("--dry-run", "Print a unified diff, and save nothing.");

    public Option<bool> InPlace { get; } = Flag.Switch(
        "--in-place",
        "Write into the file instead of replacing it: for a bind mount, another owner's file or a read-only folder. "
        + "A crash can leave half a file.");

    /// <summary>Saves the changes, or shows them.</summary>
    public Answer Finish(Question question, IReadOnlyList<FileChange> changes, bool isStandardInput)
    {
        if (question.Parsed.GetValue(DryRun))
        {
            return ChangeReport.Diff(changes);
        }

        if (isStandardInput)
        {
            return ChangeReport.WholeText(question.Config, changes);
        }

        question.Config.Save(new SaveOptions { InPlace = question.Parsed.GetValue(InPlace) });
        return ChangeReport.Saved(changes);
    }
}
