using System.Globalization;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A comparison as text: the changes, the requests, and what the search could not show.</summary>
/// <param name="channel">Where it goes.</param>
/// <param name="comparison">The comparison.</param>
/// <param name="isWhole">Whether both sides were read without an error.</param>
internal sealed class ComparisonText(Channel channel, ConfigComparison comparison, bool isWhole)
{
    private const int MaxUndecided = 10;

    private readonly ChangeText _changes = new(channel, new ChangedItems(comparison.Changes));

    public void Write()
    {
        WriteChanges();
        WriteRequests();
        WriteUndecided();
        WriteUnreached();
    }

    private void WriteChanges()
    {
        List<SharedChange> changes = SharedChange.Among(comparison.Changes);
        int count = changes.Count;
        string title = count == 0 ? "No change in meaning" : $"{Wording.Counted(count, "change")} in meaning";
        title += isWhole ? "" : ", in what could be read";
        channel.Wrap(0, new Piece(count == 0 ? title + "." : title, Ink.Bold));
        _changes.Write(changes);
    }

    private void WriteRequests()
    {
        string tried = string.Create(CultureInfo.InvariantCulture, $"{comparison.Tried:N0} requests that were tried");
        channel.Heading((comparison.Tried, comparison.Requests.Count) switch
        {
            (0, _) => "No request was tried.",
            (_, 0) => $"No other answer was found among the {tried}.",
            (_, int found) => $"{Wording.Counted(found, "difference")} in the answers, among the {tried}",
        });
        foreach (RequestDifference difference in comparison.Requests)
        {
            new DifferenceText(channel, _changes, difference).Write();
        }

        if (comparison.Requests.Count == 0)
        {
            DoubtText.WriteAssumptions(channel, "  with assumptions such as that ", comparison.Assumed);
        }
    }

    private void WriteUndecided()
    {
        int count = comparison.Undecided.Count;
        if (count == 0)
        {
            return;
        }

        string these = count == 1 ? "this gets" : "these get";
        channel.Heading($"Undecided: the files cannot tell whether {these} another answer");
        foreach (RequestDifference difference in comparison.Undecided.Take(MaxUndecided))
        {
            new DifferenceText(channel, _changes, difference).Write();
        }

        if (count > MaxUndecided)
        {
            channel.Line();
            channel.Wrap(2, new Piece($"  --json lists {count - MaxUndecided} more.", Ink.Dim));
        }
    }

    private void WriteUnreached()
    {
        List<SharedChange> changes = SharedChange.Among([.. comparison.Changes.Where(change => !change.IsReached)]);
        if (changes.Count == 0 || comparison.Tried == 0)
        {
            return;
        }

        string request = comparison.Undecided.Count == 0 ? "request" : "decided request";
        string these = changes.Count == 1 ? "this change" : $"these {changes.Count} changes";
        channel.Heading($"No {request} reached {these}");
        foreach (SharedChange change in changes)
        {
            _changes.Repeat(change, 2);
        }
    }
}
