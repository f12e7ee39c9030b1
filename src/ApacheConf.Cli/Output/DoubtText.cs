using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Doubts and assumptions as text, each cause once.</summary>
internal static class DoubtText
{
    private const int MaxReasons = 4;
    private const int MaxLinesOfReason = 2;
    private const int MaxAssumptions = 8;

    /// <summary>Each reason, under the lines that it is about.</summary>
    public static void WriteReasons(Channel channel, IEnumerable<Undecided> doubts, bool isVerbose = false)
    {
        IGrouping<string, Undecided>[] reasons = [.. doubts.GroupBy(doubt => doubt.Reason)];
        foreach (IGrouping<string, Undecided> alike in isVerbose ? reasons : reasons.Take(MaxReasons))
        {
            Directive[] lines = [.. alike.Select(doubt => doubt.Source).Where(line => line.Parent is not null).Distinct()];
            int shown = isVerbose ? lines.Length : MaxLinesOfReason;
            foreach (Directive line in lines.Take(shown))
            {
                Piece place = new($"  {Display.NearPlace(line)}  ", Ink.Dim);
                channel.Wrap(6, [place, .. LongList.StartOf(Display.AsWritten(line))]);
            }

            string more = lines.Length > shown ? $" ({lines.Length} such lines)" : "";
            channel.Wrap(4, new Piece($"    {channel.Message(alike.Key)}", Ink.Yellow), new Piece(more, Ink.Dim));
        }

        if (!isVerbose && reasons.Length > MaxReasons)
        {
            channel.Wrap(4, new Piece($"  and {reasons.Length - MaxReasons} more, which --json lists", Ink.Dim));
        }
    }

    /// <summary>Each assumption on a line of its own, with its place. The first line has the label.</summary>
    public static void WriteAssumptions(Channel channel, string label, IEnumerable<Undecided> doubts, bool isVerbose = false)
    {
        Undecided[] distinct = [.. doubts.DistinctBy(doubt => doubt.Assumption)];

        // Every kind is shown before any is shown twice.
        IEnumerable<Undecided> first = distinct.DistinctBy(doubt => doubt.Code).Union(distinct).Take(MaxAssumptions);
        Undecided[] shown = isVerbose ? distinct : [.. distinct.Intersect(first)];
        foreach (Undecided doubt in shown)
        {
            Piece start = new(doubt == shown[0] ? label : new string(' ', label.Length), Ink.Cyan);
            Piece place = new(doubt.Source.Parent is null ? "" : $"  {Display.NearPlace(doubt.Source)}", Ink.Dim);
            channel.Wrap(label.Length + 2, start, new Piece(Display.InText(doubt.Assumption!), Ink.Yellow), place);
        }

        if (shown.Length < distinct.Length)
        {
            string rest = $"and {distinct.Length - shown.Length} more, which --json lists";
            channel.Wrap(label.Length, new string(' ', label.Length), new Piece(rest, Ink.Dim));
        }
    }
}
