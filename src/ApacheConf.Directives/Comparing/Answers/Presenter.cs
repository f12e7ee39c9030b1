using System.Net;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>
/// Makes the differences that a user sees. It strips each request of the details that the difference does not need, and
/// drops the differences that repeat others.
/// </summary>
internal sealed class Presenter(Judge judge)
{
    private const int MaxSteps = 200;

    public List<RequestDifference> Present(IEnumerable<Examples> ranked)
    {
        (Trial Trial, long Count)[] found = [.. ranked.Select(examples => (Plainest(examples), examples.Count))];
        ILookup<string?, Trial> withoutReply =
            found.Select(entry => entry.Trial).Where(trial => trial.Request.Reply is null).ToLookup(trial => trial.Key);
        found = [.. found.Where(entry => entry.Count > 0 || !ShowsNoMoreForItsReply(entry.Trial, withoutReply))];
        ILookup<bool, Trial> byGiven = found.ToLookup(entry => entry.Count > 0, entry => entry.Trial);
        HashSet<Trial> repeats = Repeats.Among(madeUp: byGiven[false], given: byGiven[true]);
        return [.. found.Where(entry => !repeats.Contains(entry.Trial)).Select(entry => Of(entry.Trial, entry.Count))];
    }

    // The request with each of its details left out in turn. A URL that was really asked for stays whole.
    private static IEnumerable<SimulatedRequest> Plainer(SimulatedRequest request, bool isGiven)
    {
        yield return request with { User = null };
        yield return request with { Reply = null };
        yield return request with { Client = null };
        yield return request with { Method = "GET" };
        yield return request with { Url = isGiven ? request.Url : request.Url.Split('?')[0] };
        foreach (KeyValuePair<string, string> header in request.Headers)
        {
            yield return request with { Headers = [.. request.Headers.Where(other => other.Key != header.Key)] };
        }
    }

    // Drops the rules that did not match from a long trace. With a thousand new redirects, the traces would otherwise
    // hold half a million such steps.
    private static void Shorten(SimulatedResponse response)
    {
        if (response.Trace.Count > MaxSteps)
        {
            response.Trace = [.. response.Trace.Where(step => step.Kind != TraceStepKind.Missed)];
        }
    }

    private static RequestDifference Of(Trial trial, long count)
    {
        AnswerPair answers = trial.Answers;
        return new RequestDifference(answers.Old, answers.New)
        {
            OldDecidedBy = Deciders.Of(answers.Old),
            NewDecidedBy = Deciders.Of(answers.New),
            Causes = trial.Causes,
            VersionNotes = [.. answers.VersionNotes],
            Count = count,
            Undecided = [.. answers.Doubts],
        };
    }

    // Where a request is refused on one side, it does not matter what the other side's back end replies.
    private bool ShowsNoMoreForItsReply(Trial trial, ILookup<string?, Trial> withoutReply) =>
        trial.Request.Reply is not null
        && judge.Try(trial.Request with { Reply = null }) is { Key: not null } plain
        && plain.Answers.Old.Status != plain.Answers.New.Status
        && withoutReply.Contains(plain.Key);

    private Trial Plainest(Examples examples)
    {
        Trial trial = judge.Try(examples.Best);
        while (PlainerThan(trial, isGiven: examples.Count > 0) is { } plainer)
        {
            trial = plainer;
        }

        trial = WithNeededClient(trial);
        Shorten(trial.Answers.Old);
        Shorten(trial.Answers.New);
        return trial;
    }

    // Names the client where the difference is only for strangers. A user who repeats the request from the server
    // itself would otherwise see none.
    private Trial WithNeededClient(Trial trial)
    {
        SimulatedRequest request = trial.Request;
        if (request.Client is not null || !trial.Answers.IsDecided)
        {
            return trial;
        }

        bool holdsLocally = judge.Try(request with { Client = IPAddress.Loopback }).Key == trial.Key;
        return holdsLocally ? trial : judge.Try(request with { Client = Arrival.Stranger });
    }

    private Trial? PlainerThan(Trial trial, bool isGiven) => Plainer(trial.Request, isGiven)
        .Where(request => request != trial.Request)
        .Select(judge.Try)
        .FirstOrDefault(other => other.Key == trial.Key);
}
