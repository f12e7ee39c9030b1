using System.Text.RegularExpressions;
using ApacheConf.Directives.Values;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Checking;

/// <summary>Finds what a check says of the edited text, and did not say without the unsaved edits.</summary>
internal static partial class EditCheck
{
    [GeneratedRegex(":[0-9]+")]
    private static partial Regex LineNumbers { get; }

    public static List<Diagnostic> AddedProblems(ApacheConfig config, CancellationToken cancellation)
    {
        LoadedConfig after = config.Preview(throwOnError: false).Loaded;
        Lazy<LoadedConfig> before = new(config.LoadUnedited);
        LoadedTree[] trees = [(config.HasSaved ? before.Value : config.Loaded).Effective, after.Effective];
        int? host = OnlyEditedHost(trees[0].Nodes, trees[1].Nodes);
        bool standsAlone = host is { } row && !trees.Any(tree => Checker.BearsOnOtherHosts(tree[row]));
        CheckOptions options = new() { OnlyHost = standsAlone ? host : null };
        IReadOnlyList<Diagnostic> now = Checker.Check(after, options, cancellation);
        if (now.Count == 0)
        {
            return [];
        }

        Dictionary<Fingerprint, int> old = Checker.Check(before.Value, options, cancellation).CountBy(Fingerprint.Of).ToDictionary();
        return [.. now.Where(found => found.Code is DiagnosticCodes.StoppedAtLimit or DiagnosticCodes.TooManyDiagnostics || !TakeOld(found))];

        // An error that has become a warning is nothing new.
        bool TakeOld(Diagnostic found) => Take(Fingerprint.Of(found)) || Take(Fingerprint.Of(found) with { Severity = DiagnosticSeverity.Error });

        bool Take(Fingerprint print) => old.GetValueOrDefault(print) > 0 && old[print]-- > 0;
    }

    // The row of the virtual host inside which alone the two loads differ. Null where there is no such host.
    private static int? OnlyEditedHost(NodeTable before, NodeTable after)
    {
        (int first, int lastBefore, int lastAfter) = (1, before.Count - 1, after.Count - 1);
        while (first <= Math.Min(lastBefore, lastAfter) && AreAlike(first, first) && before[first].Parent == after[first].Parent)
        {
            first++;
        }

        // Start at the last row that is alike, since a line may have been added at the end of a host.
        int host = Node.Root;
        for (int row = first - 1; row != Node.Root; row = before[row].Parent)
        {
            bool isHost = before.NameOf(row) is { IsSection: true } name && name.Text.Is("VirtualHost");
            host = isHost && !before[row].Has(NodeFlags.Inactive) ? row : host;
        }

        if (host == Node.Root)
        {
            return null;
        }

        (int[] oldRows, int[] newRows) = ([.. before.Subtree(host)], [.. after.Subtree(host)]);
        int shift = newRows[^1] - oldRows[^1];
        bool isRestAlike = lastAfter == lastBefore + shift && Enumerable.Range(oldRows[^1] + 1, lastBefore - oldRows[^1])
            .All(row => AreAlike(row, row + shift) && after[row + shift].Parent == Shifted(before[row].Parent));
        return isRestAlike && ActedOnWhileReading(before, oldRows).SequenceEqual(ActedOnWhileReading(after, newRows)) ? host : null;

        bool AreAlike(int old, int @new) => before[old].Flags == after[@new].Flags && before.Text(old).Span.SequenceEqual(after.Text(@new).Span);

        int Shifted(int row) => row > host ? row + shift : row;
    }

    // A LoadModule or a ServerRoot bears on the whole server, wherever it stands.
    private static IEnumerable<(ByteString, NodeFlags)> ActedOnWhileReading(NodeTable nodes, int[] rows) =>
        rows.Where(row => nodes[row].Has(NodeFlags.Consumed)).Select(row => (ByteString.Of(nodes.Text(row).Span), nodes[row].Flags));

    /// <summary>A diagnostic without line numbers, which an edit above it shifts.</summary>
    private sealed record Fingerprint(DiagnosticSeverity Severity, string Code, string File, string? Line, string Message)
    {
        public static Fingerprint Of(Diagnostic found) =>
            new(found.Severity, found.Code, found.Location.File, found.SourceLine?.Trim(), LineNumbers.Replace(found.Message, ""));
    }
}
