using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives;

/// <summary>
/// Answers requests as a running httpd would. It reads each folder and .htaccess file once, so make a new one to see
/// a change on disk. Nothing is run or looked up. Safe for many threads.
/// </summary>
public sealed class Simulator
{
    private const int MaxRedirects = 20;

    internal Simulator(ApacheConfig config, SimulatorOptions options) => Site = new Site(config, options);

    /// <summary>
    /// The errors, besides those of the load, with which httpd would not start. While there is one, every request is
    /// undecided. A lone .htaccess file's errors come with each <see cref="SimulatedResponse"/> instead.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Site.StartErrors;

    internal Site Site { get; }

    /// <summary>Works out httpd's answer to one request.</summary>
    /// <exception cref="ArgumentException">The URL is not one of http or https, or the method or a header is not valid.</exception>
    public SimulatedResponse Simulate(SimulatedRequest request, CancellationToken cancellationToken = default) =>
        Ask(request, TraceDetail.All, cancellationToken);

    /// <summary>Simulates a request, and follows its redirects to the hosts that this configuration serves.</summary>
    /// <remarks>
    /// The client is a browser: after a 301 or a 302, a POST becomes a GET. A likely redirect is followed too, and its
    /// doubts then belong to each later response.
    /// </remarks>
    /// <inheritdoc cref="Simulate" path="/exception"/>
    public RedirectChain Follow(SimulatedRequest request, CancellationToken cancellationToken = default) =>
        AskAndFollow(request, TraceDetail.All, cancellationToken);

    internal SimulatedResponse Ask(SimulatedRequest request, TraceDetail detail, CancellationToken cancellationToken) =>
        Ask(request, detail, premises: null, cancellationToken);

    /// <summary>
    /// The same, where <paramref name="premises"/> first tells the exchange what was assumed before it.
    /// </summary>
    internal SimulatedResponse Ask(
        SimulatedRequest request, TraceDetail detail, Action<Exchange>? premises, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(request);
        cancellationToken.ThrowIfCancellationRequested();
        Arrival arrival = new(Site, request, RequestUrl.Parse(request.Url, Site.DefaultHost), cancellationToken);
        Exchange exchange = arrival.First.Exchange;
        exchange.Detail = detail;
        premises?.Invoke(exchange);
        SimulatedResponse response = ResponseWriter.Write(arrival, Site.Cycle.Answer(arrival));
        if (exchange.HasSkipped && detail >= TraceDetail.Tried)
        {
            PromiseWholeTrace(response, exchange, premises);
        }

        return response;
    }

    internal RedirectChain AskAndFollow(SimulatedRequest request, TraceDetail detail, CancellationToken cancellationToken) =>
        FollowFrom(Ask(request, detail, cancellationToken), detail, cancellationToken);

    internal RedirectChain FollowFrom(SimulatedResponse first, TraceDetail detail, CancellationToken cancellationToken)
    {
        List<SimulatedResponse> responses = [first];
        HashSet<(string Method, RequestUrl Url)> seen = [(first.Request.Method, Redirects.AsSent(first.Request))];
        while (responses[^1].Answer is { } last && Redirects.Next(Site, last) is { } next)
        {
            if (!seen.Add((next.Method, Redirects.AsSent(next))) || responses.Count == MaxRedirects)
            {
                return new RedirectChain(responses, isLoop: true);
            }

            SimulatedResponse response = Ask(next, detail, exchange => InheritDoubts(exchange, last), cancellationToken);
            Redirects.NoteChangeOfMethod(last, response);
            responses.Add(response);
        }

        return new RedirectChain(responses, isLoop: false);
    }

    // The same request at the same time gets the same answer, so the skipped rules need not be remembered.
    private void PromiseWholeTrace(SimulatedResponse response, Exchange first, Action<Exchange>? premises)
    {
        SimulatedRequest again = response.Request with { Time = first.Time, Headers = [.. response.Request.Headers] };

        // Trying every rule is more work, which must not cut the trace short. Only a runaway request still needs the limit.
        long maxWork = response.Undecided.Any(doubt => doubt.Code == UndecidedCodes.Limit) ? first.MaxWork : long.MaxValue;
        response.WholeTrace = new(() => Ask(again, TraceDetail.All, TryEveryRule, CancellationToken.None).Steps);
        response.MayLackConditions = first.MaySkipConditions;
        response.Likely?.WholeTrace = response.WholeTrace;

        void TryEveryRule(Exchange exchange)
        {
            premises?.Invoke(exchange);
            (exchange.TriesEveryRule, exchange.MaxWork) = (true, maxWork);
        }
    }

    // The client gets here only if the redirect's assumptions are true.
    private static void InheritDoubts(Exchange exchange, SimulatedResponse redirect)
    {
        foreach (Undecided doubt in redirect.Assumed)
        {
            exchange.Doubts.Add(doubt);
        }

        exchange.AssumedFiles.TakeAbsent(redirect.AssumedFiles);
    }
}
