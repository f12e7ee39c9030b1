using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>Takes one request through every phase before its handler: httpd's <c>ap_process_request_internal</c>.</summary>
internal sealed class RequestPhases(HookTable hooks, HtaccessFiles htaccessFiles)
{
    /// <summary>Gives <see cref="Status.Handled"/> where the request may go on to its handler.</summary>
    public int Run(Request request)
    {
        int status = Translate(request);
        status = status == Status.Handled ? Map(request) : status;
        status = status == Status.Handled && request.Parent is null ? hooks.RunAll(request, Phase.Headers) : status;
        status = status == Status.Handled ? CheckAccess(request) : status;
        status = status == Status.Handled ? Continue(hooks.RunFirst(request, Phase.Type)) : status;
        status = status == Status.Handled ? hooks.RunAll(request, Phase.Fixups) : status;
        foreach (Undecided doubt in request.Settings.Doubts)
        {
            request.Exchange.Doubts.Add(doubt, Phase.Handler);
        }

        return status;
    }

    private static int Continue(int status) => status == Status.Declined ? Status.Handled : status;

    private int Translate(Request request)
    {
        request.Enter(Phase.PreTranslate);

        if (!request.IsTranslated)
        {
            return RequestPaths.CleanForFile(request);
        }

        if (!RequestPaths.Normalize(request))
        {
            return Status.BadRequest;
        }

        // The sections are matched against the path as it came, and again when it is decoded.
        int mark = request.Exchange.Doubts.Mark;
        SectionWalks.MergeLocations(request, isFinal: false);
        bool isDecoded = hooks.RunFirst(request, Phase.PreTranslate) != Status.Done && request.Path.Contains('%');
        if (isDecoded || !request.BranchWalks.IsEmpty)
        {
            request.Exchange.Doubts.TakeSince(isDecoded ? mark : request.Exchange.Doubts.Mark);
            request.Settings = request.Server.Settings;
            int status = isDecoded ? RequestPaths.Decode(request) : Status.Handled;
            if (status != Status.Handled)
            {
                return status;
            }

            SectionWalks.MergeLocations(request, isFinal: false);
        }
        else
        {
            request.LocationWalks.Repeat();
        }

        request.ParsedPath = request.Path;
        return hooks.RunFirst(request, Phase.Translate);
    }

    private int Map(Request request)
    {
        request.Settings = request.Server.Settings;
        request.Enter(Phase.Map);
        int status = Status.Handled;
        if (ProxyUrls.IsForBackEnd(request))
        {
            SectionWalks.MergeProxies(request);
        }
        else if ((status = hooks.RunFirst(request, Phase.Map)) == Status.Declined)
        {
            status = new DirectoryWalk(request, htaccessFiles).Run();
            if (status == Status.Handled)
            {
                SectionWalks.MergeFiles(request);
            }
        }

        if (status == Status.Handled)
        {
            SectionWalks.MergeLocations(request, isFinal: true);
        }

        return status;
    }

    private int CheckAccess(Request request)
    {
        if (request.Exchange.Passage is { } passage)
        {
            passage.AccessChecks.AddRange(request.Parent is null ? [request.Settings] : []);
            if (passage.SkipsAccess)
            {
                return Status.Handled;
            }
        }
        // httpd does not check again what it has checked under the very same sections.
        if ((request.Previous ?? request.Parent) is { } earlier && earlier.SettingsIdentity == request.SettingsIdentity)
        {
            (request.User, request.AuthType) = (earlier.User, earlier.AuthType);
            return Status.Handled;
        }

        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        int status = hooks.RunAll(request, Phase.Access);
        bool eitherIsEnough = request.Settings.SatisfiesAny(request.Method);
        if (eitherIsEnough == (status == Status.Handled))
        {
            if (eitherIsEnough)
            {
                SatisfyAnyNote.AddIfRequireWouldRefuse(request);
            }

            return status;
        }

        int mark = doubts.Mark;
        status = hooks.RunFirst(request, Phase.Authorize);

        // Where Require surely settles the matter alone, a doubt about the older rules is harmless.
        bool isSettled = eitherIsEnough ? status == Status.Handled && request.User is null : status == Status.Forbidden;
        if (isSettled && mark == doubts.Mark)
        {
            doubts.Withdraw(start, UndecidedCodes.Dns);
        }

        if (eitherIsEnough && isSettled)
        {
            SatisfyAnyNote.AddForOverruledRefusal(request);
        }

        return status;
    }
}
