using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>
/// Picks the member of a balancer that gets a request. Where several may, the first stands for them, and what differs
/// among them is not known.
/// </summary>
internal static class Balancing
{
    /// <summary>The note that holds the doubt about the member, where their addresses differ.</summary>
    public const string MemberNote = "balancer-member";

    /// <summary>Points the request at a member. Where there is none, gives the status.</summary>
    public static int Choose(Request request, out Worker? member)
    {
        member = null;
        string url = Balancer.UrlIn(ProxyUrls.Of(request).ToString())!;
        if (ProxySchemes.FaultOf("balancer", request.Exchange.Facts) is { } fault)
        {
            request.Note(request.MappedBy, "{0}", fault);
            return Status.ServerError;
        }

        Balancer? balancer = Workers.Of(request.Server).Balancers.GetValueOrDefault(url);
        if (balancer is not { Members.Count: > 0 })
        {
            return WithoutMembers(request, url, isDefined: balancer is not null);
        }

        List<Worker> members = [.. balancer.Members.Select(Worker.Of)];
        Session? session = Session.Of(request, balancer);
        List<Worker> candidates = Candidates(balancer, members, session);
        if (candidates is not [var first, ..])
        {
            request.Applied(balancer.Source, "{0} has no member that may take the request", url);
            return Status.Unavailable;
        }

        int status = PointAt(request, first);
        SetVariables(request, balancer, candidates, session);
        member = status == Status.Handled ? first : null;
        return status;
    }

    // The members may be in a file that was not read.
    private static int WithoutMembers(Request request, string url, bool isDefined)
    {
        if (request.Exchange.Facts is { IsPartial: true } or { HasUnread: true })
        {
            request.Note(request.MappedBy, "the members of {0} are taken to be in another file", url);
            return Status.Declined;
        }

        request.Note(request.MappedBy, isDefined ? "{0} has no member" : "no line defines {0}", url);
        return isDefined ? Status.Unavailable : Status.ServerError;
    }

    private static List<Worker> Candidates(Balancer balancer, List<Worker> members, Session? session)
    {
        Worker? own = members.Find(member => session is not null && RouteOf(member) == session.Route);
        Worker? standIn = members.Find(member => own?.Parameters.GetValueOrDefault("redirect") == RouteOf(member));
        if ((own is { IsUsable: true } ? own : standIn) is { IsUsable: true } sticky)
        {
            return [sticky];
        }

        if (own is not null && balancer.Parameters.GetValueOrDefault("nofailover").Is("on"))
        {
            return [];
        }

        // The lowest set comes first. Within it, a standby (H) or a spare (R) serves only if no other member can.
        return members.Where(member => member.IsUsable && !member.HasStatus('N'))
            .GroupBy(member => (Numbers.Leading(member.Parameters.GetValueOrDefault("lbset", "0")), member.HasStatus('H') ? 2 : member.HasStatus('R') ? 1 : 0))
            .MinBy(group => group.Key)?.ToList() ?? [];
    }

    private static int PointAt(Request request, Worker member)
    {
        request.Applied(member.Source, "{0} is a member that may get the request", member.Name);
        string path = KnownWorkers.Split(ProxyUrls.Of(request).Latin1).Path;
        request.FileName = ProxyUrls.Prefix + ByteString.Of(member.Name) + ByteString.FromLatin1(path);
        return ProxyUrls.Canonicalize(request);
    }

    private static void SetVariables(Request request, Balancer balancer, List<Worker> candidates, Session? session)
    {
        Worker first = candidates[0];
        Undecided chance = new(
            balancer.Source,
            UndecidedCodes.Chance,
            "It depends on the member that the balancer picks.",
            $"{balancer.Url} picks {first.Name}");
        Undecided? DoubtOf(Func<Worker, string> part) => candidates.TrueForAll(member => part(member) == part(first)) ? null : chance;

        if (DoubtOf(member => member.Name.Cut(':').Before + member.Parameters.GetValueOrDefault("upgrade")) is { } ofProtocol)
        {
            request.Exchange.Doubts.Add(ofProtocol);
        }

        request.Notes.Set(MemberNote, "", DoubtOf(member => member.Name));
        Table variables = request.Environment;
        if (balancer.Parameters.ContainsKey("stickysession") && RouteOf(first) != session?.Route)
        {
            variables.Set("BALANCER_ROUTE_CHANGED", "1");
        }

        variables.Set("BALANCER_NAME", balancer.Url);
        variables.Set("BALANCER_WORKER_NAME", first.Name, DoubtOf(member => member.Name));
        variables.Set("BALANCER_WORKER_ROUTE", RouteOf(first), DoubtOf(RouteOf));
        if (session is not null)
        {
            variables.Set("BALANCER_SESSION_STICKY", session.Name);
            variables.Set("BALANCER_SESSION_ROUTE", session.Route);
        }
    }

    private static string RouteOf(Worker member) => member.Parameters.GetValueOrDefault("route", "");

    /// <summary>The route that a client asks for, as <c>node2</c> in the cookie <c>JSESSIONID=abc.node2</c>.</summary>
    private sealed record Session(string Name, string Route)
    {
        public static Session? Of(Request request, Balancer balancer)
        {
            if (!balancer.Parameters.TryGetValue("stickysession", out string? names))
            {
                return null;
            }

            (string cookie, string? parameter) = names.Cut('|');
            string url = Urls.WithQuery(ProxyUrls.Of(request), request.Query is null || request.IsBefore(ProxyChanges.RouteInQuery) ? null : request.Query).ToString();
            string ends = balancer.Parameters.GetValueOrDefault("scolonpathdelim").Is("on") ? "?&;" : "?&";
            string? inUrl = url.Split((parameter ?? cookie) + "=", 2) is [_, var rest] ? rest.Split([.. ends])[0] : null;
            string? value = inUrl ?? (request.RequestHeaders["Cookie"]?.ToString() ?? "")
                .Split([';', ','], StringSplitOptions.TrimEntries)
                .FirstOrDefault(pair => pair.Begins(cookie + "="))?.Cut('=').After;

            string separator = balancer.Parameters.GetValueOrDefault("stickysessionsep", ".");
            string? route = separator.Is("off") ? value : value?.Cut(separator[0]).After;
            return route is null or "" ? null : new Session(inUrl is null ? cookie : parameter ?? cookie, route);
        }
    }
}
