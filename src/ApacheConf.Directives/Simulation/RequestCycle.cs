using System.Runtime.CompilerServices;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>How an exchange ended.</summary>
/// <param name="Last">The last request of the chain of internal redirects.</param>
/// <param name="Answered">The request whose status and headers are sent. An earlier one, where an error document failed.</param>
/// <param name="IsErrorPage">Whether the answer is httpd's own page for a redirect or an error.</param>
internal sealed record Ending(Request Last, Request Answered, bool IsErrorPage);

/// <summary>A request's whole way through httpd: its rounds, its handler, and the documents for its errors.</summary>
internal sealed class RequestCycle(HookTable hooks, HtaccessFiles htaccessFiles)
{
    private const string BadHeaderMark = "bad-header";

    private readonly RequestPhases _phases = new(hooks, htaccessFiles);

    /// <summary>Runs a request to its answer. Null where a limit has stopped the simulation.</summary>
    public Ending? Answer(Arrival arrival)
    {
        try
        {
            int? refusal = arrival.JudgeConnection();
            Request request = arrival.First;
            if (refusal is null && arrival.Sent.ForwardedUrl is { } url)
            {
                ProxyPassing.Forward(request, url);
            }

            int status = refusal ?? RunRounds(ref request);
            if (!TraceNotes.AreKept(request))
            {
                return Conclude(request, status);
            }

            // An error's page changes the request, so the note on a refusal needs a copy from before that.
            Request? refused = PreemptedRuleNote.CopyIfRefused(request, status);
            Ending ending = Conclude(request, status);
            TraceNotes.AddAtEnd(ending, refused);
            return ending;
        }
        catch (SimulationStoppedException)
        {
            return null;
        }
    }

    /// <summary>Runs a request and its internal redirects, up to but not into an error document, and gives the last one's result.</summary>
    public int RunRounds(ref Request request)
    {
        while (true)
        {
            request.Note(null, "{0} {1}", request.Method, request.Target);
            int status = hooks.RunAll(request, Phase.Read);
            status = status == Status.Handled ? _phases.Run(request) : status;
            status = status == Status.Handled ? Handle(request) : status;
            if (request.InternalRedirect is not { } target)
            {
                return status;
            }

            if (IsTooDeep(request))
            {
                return Status.ServerError;
            }

            request = request.RedirectedTo(target);
        }
    }

    public int PrepareSubrequest(Request lookup) => IsTooDeep(lookup.Parent!) ? Status.ServerError : _phases.Run(lookup);

    private static bool IsTooDeep(Request request)
    {
        CoreSettings server = CoreModule.Instance.ForServer(request);
        bool isTooDeep = request.Round > (server.MaxRedirects ?? CoreSettings.UsualMaxRecursion)
            || request.Depth >= (server.MaxSubrequests ?? CoreSettings.UsualMaxRecursion);
        if (isTooDeep)
        {
            request.Exchange.Loops = true;
            request.Note(request.MappedBy, "httpd gives up: the request has started anew as often as LimitInternalRecursion allows");
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw request.Exchange.Stop(request.Server.Section, "The subrequests are nested too deeply.");
        }

        request.Exchange.Spend(request.MappedBy ?? request.Server.Section, 1_000);
        return isTooDeep;
    }

    private int Handle(Request request)
    {
        request.Enter(Phase.Handler);
        UpgradeHeader.Add(request);
        if (!Handlers.HandOver(request))
        {
            return hooks.RunFirst(request, Phase.Handler);
        }

        int status = request.Exchange.EndsBeforeActions ? Status.Handled : hooks.RunFirst(request, Phase.HandOver);
        if (status == Status.Declined && request.Exchange.Reply is { IsMadeUp: false } and ({ Status: not null } or { Headers.Count: > 0 }))
        {
            request.Doubt(request.MappedBy, UndecidedCodes.Module, "A reply is simulated only for HTTP, AJP, FastCGI, CGI and PHP. Leave it out.");
        }

        return status == Status.Declined ? Status.Handled : status;
    }

    private Ending Conclude(Request request, int status)
    {
        while (true)
        {
            Ending ending;
            if (status is Status.Handled or Status.Done)
            {
                ending = new Ending(request, request, IsErrorPage: false);
                _ = status == Status.Handled ? hooks.RunAll(request, Phase.Output) : status;
            }
            else if (ErrorPages.Fail(request, status, out Request answered) is not { } document)
            {
                ending = new Ending(request, answered, IsErrorPage: true);
                answered.StartErrorPage();
                hooks.RunAll(answered, Phase.ErrorOutput);
            }
            else
            {
                status = IsTooDeep(request) ? Status.ServerError : RunDocument(ref request, document);
                continue;
            }

            if (ResponseWriter.HasSoundHeaders(ending.Answered))
            {
                return ending;
            }

            // httpd drops every header and answers 500. If that answer is as bad, it gives up on it too.
            (request, status) = (ending.Answered, Status.ServerError);
            HttpProtocol.DoubtIfLenient(request);
            request.Note(null, "a header has a character that HTTP does not allow, so httpd answers 500");
            request.DropHeaders();
            if (!request.Exchange.Marks.Add(BadHeaderMark))
            {
                request.Status = status;
                return ending with { IsErrorPage = true };
            }
        }
    }

    private int RunDocument(ref Request request, ByteString path)
    {
        request.Environment.Set("REQUEST_METHOD", request.Method);
        if (request.Status is Status.BadRequest or > Status.NotFound)
        {
            // It is the text of a log line, where the module that failed has written one.
            request.Environment.Set("ERROR_NOTES", null, request.Unknowable("ERROR_NOTES", UndecidedCodes.Machine));
        }

        // The failed request becomes a GET too, which its headers' conditions see if the document fails.
        request.Method = "GET";
        request = request.RedirectedTo(path);
        return RunRounds(ref request);
    }
}
