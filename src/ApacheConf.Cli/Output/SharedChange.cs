using ApacheConf.Cli.Queries;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>
/// One changed line as its author sees it. Where 50 hosts include its file or use its macro, it stands for 50 changes.
/// </summary>
internal sealed class SharedChange
{
    // Two new sites that use one macro look like an edit of that macro, and their reader wants to see both.
    private const int MaxShownApart = 3;

    private readonly DirectiveChange[] _copies;

    private SharedChange(DirectiveChange[] copies) => _copies = copies;

    public DirectiveChange First => _copies[0];

    public int Count => _copies.Length;

    /// <summary>The hosts that have the change. Null stands for the main server.</summary>
    public IReadOnlyList<VirtualHost?> Hosts => field ??= [.. _copies.Select(change => change.Host).Distinct()];

    /// <summary>Whether all copies read alike, with their sections. A macro's copies often do not.</summary>
    public bool IsAlike => _copies.Select(TextOf).Distinct().Count() == 1;

    /// <summary>Puts the copies of each change together, in the order of their first ones.</summary>
    public static List<SharedChange> Among(IReadOnlyList<DirectiveChange> changes)
    {
        HashSet<VirtualHost?> wholeHosts = [.. changes.Where(IsWholeHost).Select(change => change.Host)];
        SharedChange[] candidates = [.. changes.GroupBy(KeyOf).Select(copies => new SharedChange([.. copies]))];

        // The lines that one Include or Use brings stay together, so that a rule keeps its conditions.
        Dictionary<DirectiveChange, SharedChange> sharedOf = candidates
            .Where(shared => shared.Count > 1)
            .GroupBy(shared => (LineOf(shared.First).Origin?.Location, shared.Count))
            .Where(lines => lines.Key.Count > MaxShownApart || lines.All(shared => shared.IsSurelyOneEdit(wholeHosts)))
            .SelectMany(lines => lines)
            .SelectMany(shared => shared._copies.Select(copy => KeyValuePair.Create(copy, shared)))
            .ToDictionary();
        return [.. changes.Select(change => sharedOf.GetValueOrDefault(change) ?? new([change])).Distinct()];
    }

    private static Directive LineOf(DirectiveChange change) => change.New ?? change.Old!;

    private static bool IsWholeHost(DirectiveChange change) =>
        change.Kind is DirectiveChangeKind.Added or DirectiveChangeKind.Removed
        && LineOf(change).HasName("VirtualHost");

    private static Key KeyOf(DirectiveChange change) => new(
        change.Kind, change.Old?.Location, change.New?.Location, HasOtherValues(change) ? TextOf(change) : null);

    // The line was left alone, and a Define or a Use gives it other values. Each host may have got its own.
    private static bool HasOtherValues(DirectiveChange change)
    {
        if (change is not { Kind: DirectiveChangeKind.Changed, Old: { } old, New: { } @new })
        {
            return false;
        }

        bool isTypedAlike = old.HasName(@new.Name) && old.OriginalArguments.SequenceEqual(@new.OriginalArguments);
        return isTypedAlike || OutermostUse(old)?.Value != OutermostUse(@new)?.Value;
    }

    private static Directive? OutermostUse(Directive line) =>
        line.Origin is { } origin ? OutermostUse(origin) ?? line.MacroUse() : null;

    private static string TextOf(DirectiveChange change) =>
        string.Join('\n', [change.Old?.Value, change.New?.Value, .. change.Sections.Select(section => section.Value)]);

    private bool IsSurelyOneEdit(HashSet<VirtualHost?> wholeHosts) =>
        First.Kind == DirectiveChangeKind.Changed || (IsAlike && !Hosts.Any(wholeHosts.Contains));

    private readonly record struct Key(
        DirectiveChangeKind Kind, SourceLocation? Old, SourceLocation? New, string? Text);
}
