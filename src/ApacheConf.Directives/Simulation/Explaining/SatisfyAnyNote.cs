using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Simulation;

/// <summary>
/// The note on a request that <c>Satisfy Any</c> lets in although one kind of access rule refuses it. With no
/// <c>Deny</c>, the rules of httpd 2.2 let everybody in, so a lone <c>Satisfy Any</c> undoes every <c>Require</c>.
/// </summary>
internal static class SatisfyAnyNote
{
    /// <summary>For a request that has passed <c>Order</c>, <c>Allow</c> and <c>Deny</c>.</summary>
    public static void AddIfRequireWouldRefuse(Request request)
    {
        if (!IsWanted(request) || AuthzModule.Instance.For(request).Rules is not { } rules)
        {
            return;
        }

        if (SideRequest.Ask(request, copy => rules.Judge(copy, withinAll: true) != AuthzStatus.Granted))
        {
            string place = TraceNotes.PlaceOf(AuthzModule.FirstLine(rules));
            Add(request, $"no Order, Allow or Deny shuts the client out, so the Require at {place} is not asked");
        }
    }

    /// <summary>For a request that those rules have refused, and that <c>Require</c> lets in with no login.</summary>
    public static void AddForOverruledRefusal(Request request)
    {
        if (IsWanted(request))
        {
            Add(request, "no Require shuts the client out, so the refusal above does not count");
        }
    }

    private static bool IsWanted(Request request) => TraceNotes.AreKept(request) && request.Parent is null;

    private static void Add(Request request, string reason)
    {
        Directive? line = CompatModule.Instance.For(request).SatisfyFor(request.Method)?.Source;
        string place = line is null ? "" : $" at {TraceNotes.PlaceOf(line)}";
        TraceNotes.Add(request, Phase.Authorize, $"Satisfy Any{place} lets the request in: {reason}");
    }
}
