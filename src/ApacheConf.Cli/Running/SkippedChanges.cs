using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Running;

/// <summary>The note for an edit that <c>diff</c> does not list, since it is inside a condition that fails.</summary>
internal static class SkippedChanges
{
    public static string[] NotesOn(ApacheConfig old, ApacheConfig @new)
    {
        ILookup<string, Directive> before = SkippedIn(old);
        ILookup<string, Directive> after = SkippedIn(@new);
        if ((FirstOnlyIn(after, before) ?? FirstOnlyIn(before, after)) is not { } condition)
        {
            return [];
        }

        string place = $"{Display.HeaderText(condition)} at {condition.Location}";
        return [$"lines differ inside {place}. It does not hold, so they are no change. {AdviceOn(condition)}".Trim()];
    }

    private static string AdviceOn(Directive condition) => condition.Arguments switch
    {
        [[not '!', ..] name] when condition.HasName("IfDefine") => $"To compare them, pass -D {name}.",
        [[not '!', ..]] when condition.HasName("IfModule") => "If this is one site's file, pass --all-modules.",
        _ => "",
    };

    private static Directive? FirstOnlyIn(ILookup<string, Directive> own, ILookup<string, Directive> other) =>
        own.FirstOrDefault(lines => !other.Contains(lines.Key))?.First();

    // For the text of each skipped line, the conditions that it is in.
    private static ILookup<string, Directive> SkippedIn(ApacheConfig config) => config.Root
        .FindDown("IfDefine", "IfModule", "IfVersion", "IfFile", "IfDirective", "IfSection")
        .Where(condition => condition.IsFalseCondition())
        .SelectMany(condition => condition.Descendants().Select(line => (Text: TextOf(line), Condition: condition)))
        .ToLookup(entry => entry.Text, entry => entry.Condition);

    private static string TextOf(Directive line) =>
        string.Join('\n', [line.Name.ToLowerInvariant(), .. line.OriginalArguments]);
}
