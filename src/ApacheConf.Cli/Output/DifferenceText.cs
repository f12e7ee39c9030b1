using System.Globalization;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>One request as text, with both answers and the lines behind them.</summary>
internal sealed class DifferenceText(Channel channel, ChangeText changes, RequestDifference difference)
{
    private const int MaxCauses = 5;
    private const int DetailIndent = 9;

    private IEnumerable<DirectiveChange> ShownCauses =>
        difference.Undecided.Count > 0 ? [] : difference.Causes.Take(MaxCauses);

    public void Write()
    {
        WriteRequest();
        if (difference.Old.Status is not null || difference.New.Status is not null)
        {
            WriteAnswer("old", difference.Old, difference.New);
            WriteDecider(difference.OldDecidedBy, difference.NewDecidedBy);
            WriteAnswer("new", difference.New, difference.Old);
            WriteDecider(difference.NewDecidedBy, difference.OldDecidedBy);
        }

        if (difference.Undecided.Count > 0)
        {
            DoubtText.WriteReasons(channel, difference.Undecided.Take(1));
            return;
        }

        WriteCauses();
        WriteLogin();
        DoubtText.WriteAssumptions(channel, "    assuming that ", difference.New.Assumed.Concat(difference.Old.Assumed));
    }

    /// <summary>The flags that make <c>apacheconf request</c> ask the same.</summary>
    public static string FlagsOf(SimulatedRequest request) => string.Concat(
    [
        .. request.Headers.Select(header => $" -H {Wording.ForShell($"{header.Key}: {header.Value}")}"),
        request.Client is null ? "" : $" --client {request.Client}",
        request.LocalAddress is null ? "" : $" --local-address {request.LocalAddress}",
        request.User is null ? "" : $" --user {Wording.ForShell(request.User)}",
        request.Reply?.Status is { } status ? $" --reply {status}" : "",
        .. (request.Reply?.Headers ?? []).Select(header => $" --reply-header {Wording.ForShell($"{header.Key}: {header.Value}")}"),
    ]);

    private static string TargetOf(SimulatedResponse response)
    {
        string target = response.Location ?? response.Proxy ?? Display.Near(response.FileName ?? "");
        string query = response.Query is null or "" ? "" : $"?{response.Query}";
        return response.Handler is null || response.Location is not null ? target : target + response.PathInfo + query;
    }

    // Another status brings other headers with it, which are no news.
    private static IEnumerable<string> DetailsOf(SimulatedResponse response, bool withHeaders)
    {
        if (response.Handler is not null)
        {
            yield return $"handler {response.Handler}";
        }

        if (withHeaders && response.ContentType is not null)
        {
            yield return $"Content-Type: {response.ContentType}";
        }

        foreach ((string name, string value) in withHeaders ? response.Headers : [])
        {
            yield return $"{name}: {value}";
        }
    }

    // What is handed over is news only where all else is equal.
    private static IEnumerable<string> HandedOverBy(SimulatedResponse response, SimulatedResponse other) =>
        (response.Forwarded, other.Forwarded) is ({ } own, { } others) && response.Status == other.Status && TargetOf(response) == TargetOf(other)
            ? ForwardedText.LinesOf(own).Except(ForwardedText.LinesOf(others)).Select(line => $"hands over {line}")
                .Concat(own.Unknown.Except(others.Unknown).Select(name => $"hands over {name}, whose value is not known"))
            : [];

    // Of a long header, the items that differ from the other answer's header of that name.
    private static Piece[] Shortened(string detail, IEnumerable<string> others)
    {
        string name = detail[..(detail.IndexOf(' ') + 1)];
        string? other = others.FirstOrDefault(each => each.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return other is null ? LongList.StartOf([detail]) : LongList.Against(detail, other, Ink.Bold);
    }

    private void WriteRequest()
    {
        string times = difference.Count switch
        {
            0 => "",
            1 => "  (asked once)",
            var count => string.Create(CultureInfo.InvariantCulture, $"  (asked {count:N0} times)"),
        };
        SimulatedRequest request = difference.Request;
        channel.Line();
        channel.Wrap(6, new Piece($"  {request}", Ink.Bold), FlagsOf(request), new Piece(times, Ink.Cyan));
    }

    private void WriteAnswer(string label, SimulatedResponse response, SimulatedResponse other)
    {
        Piece status = response.Status is { } code ? ResponseText.StatusOf(code) : new Piece("Undecided", Ink.Yellow);
        Piece[] target = TargetOf(response) is { Length: > 0 } text
            ? ["  ", .. LongList.Against(text, TargetOf(other), Ink.Bold)]
            : [];
        channel.Wrap(DetailIndent + 2, [$"    {label}  ", status, .. target]);

        bool isAlike = response.Status == other.Status;
        string[] own = [.. DetailsOf(response, isAlike)];
        string[] others = [.. DetailsOf(other, isAlike)];

        // The same lines may come in another order, or more often.
        bool isRearranged = !own.SequenceEqual(others) && own.ToHashSet().SetEquals(others);
        foreach (string detail in (isRearranged ? own : own.Except(others)).Concat(HandedOverBy(response, other)))
        {
            channel.Wrap(DetailIndent + 2, [new string(' ', DetailIndent), .. Shortened(detail, others.Except(own))]);
        }
    }

    // A changed line is shown among the causes.
    private void WriteDecider(Directive? line, Directive? other)
    {
        if (line is null || SayTheSame(line, other) || ShownCauses.Any(cause => IsAbout(cause, line)))
        {
            return;
        }

        string start = new string(' ', DetailIndent) + "by ";
        Piece[] pieces = [start, .. LongList.StartOf(Display.AsWritten(line)), $"  {Display.NearPlace(line)}"];
        channel.Wrap(DetailIndent + 3, Display.Dimmed(pieces));
    }

    private static bool SayTheSame(Directive line, Directive? other) =>
        line.Name.Equals(other?.Name, StringComparison.OrdinalIgnoreCase)
        && line.Arguments.SequenceEqual(other!.Arguments);

    private static bool IsAbout(DirectiveChange change, Directive line) =>
        line.Location == change.Old?.Location || line.Location == change.New?.Location;

    // A name that the search chose may be in no password file.
    private void WriteLogin()
    {
        if (difference is { Count: 0, Request.User: { } user })
        {
            string remark = $"This assumes that {user} can log in. No password file is read.";
            channel.Wrap(4, "    ", new Piece(remark, Ink.Dim));
        }
    }

    private void WriteCauses()
    {
        foreach (DirectiveChange cause in ShownCauses)
        {
            changes.Repeat(cause, 4);
        }

        foreach (string note in difference.VersionNotes)
        {
            channel.Wrap(4, "    ", note + ".");
        }

        if (difference.Causes.Count == 0 && difference.VersionNotes.Count == 0)
        {
            const string Remark = "It met no changed line, so a page, a map, a group, a folder's path or httpd's version differs.";
            channel.Wrap(4, "    ", new Piece(Remark, Ink.Dim));
        }
        else if (difference.Causes.Count > MaxCauses)
        {
            channel.Wrap(4, new Piece("    and further changes", Ink.Dim));
        }
    }
}
