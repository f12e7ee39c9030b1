using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A run of tests as text: each failure with its reasons, what is untested, and the counts.</summary>
/// <param name="channel">Where it goes.</param>
/// <param name="isVerbose">Whether a failure gets its whole trace.</param>
internal sealed class TestText(Channel channel, bool isVerbose)
{
    private const int ValueIndent = 12;

    public void Write(TestReport report)
    {
        TestResult[] updated = [.. report.Results.Where(result => result.IsUpdated)];
        foreach (TestResult result in updated)
        {
            string answers = string.Join("; ", result.Failures.Select(failure => failure.Actual));
            channel.Wrap(4, new Piece("updated ", Ink.Yellow), PlaceOf(result), $"{result.Request}: {answers}");
        }

        EndPart(updated.Length);
        foreach (TestResult result in report.Results.Where(result => !result.Passed))
        {
            WriteFailure(result);
            channel.Line();
        }

        WriteUntested(report.Untested ?? []);
        channel.Wrap(2, new Piece(Summary(report, updated.Length), InkOf(report)));
    }

    private static Ink InkOf(TestReport report) => report switch
    {
        { Failed: > 0 } => Ink.Red,
        { Skipped: > 0 } => Ink.Yellow,
        _ => Ink.Green,
    };

    private static Piece PlaceOf(TestResult result) => new($"{Display.Near(result.Test.Location.ToString())}  ", Ink.Dim);

    private static string Summary(TestReport report, int updated)
    {
        string counts = $"{report.Passed - updated} passed, {report.Failed} failed{(updated > 0 ? $", {updated} updated" : "")}";
        counts += report.Skipped > 0 ? $", {Wording.Counted(report.Skipped, "row")} skipped" : "";
        return report.Untested is { } untested ? $"{counts}; {Wording.Counted(untested.Count, "line")} untested" : counts;
    }

    private void EndPart(int lines)
    {
        if (lines > 0)
        {
            channel.Line();
        }
    }

    private void WriteFailure(TestResult result)
    {
        SimulatedResponse response = result.Response;
        channel.Wrap(4, new Piece("FAILED ", Ink.Red), PlaceOf(result), new Piece(result.Request.ToString(), Ink.Bold));
        foreach (TestFailure failure in result.Failures)
        {
            channel.Wrap(
                ValueIndent,
                Label("expected"),
                failure.Expected.Replace("; an update writes", "; --update writes", StringComparison.Ordinal));
            channel.Wrap(ValueIndent, Label("got"), new Piece(failure.Actual, Ink.Red));
        }

        if (response.Likely is { } likely)
        {
            channel.Wrap(ValueIndent, Label("likely"), Display.InText(likely.ToString()));
        }

        DoubtText.WriteReasons(channel, response.Undecided, isVerbose);
        if (isVerbose)
        {
            new TraceText(channel, isVerbose).Write(response.Trace);
        }
        else if (response.Undecided.Count == 0)
        {
            new TraceText(channel, isVerbose).WriteSteps(result.DecidedBy);
        }

        static Piece Label(string text) => new($"  {text}".PadRight(ValueIndent), Ink.Cyan);
    }

    private void WriteUntested(IReadOnlyList<Directive> untested)
    {
        if (untested.Count > 0)
        {
            channel.Line(new Piece("No test makes these fire:", Ink.Bold));
        }

        foreach (Directive line in untested)
        {
            channel.Wrap(6, [new Piece($"  {Display.NearPlace(line)}  ", Ink.Dim), .. Display.AsWritten(line)]);
        }

        EndPart(untested.Count);
    }
}
