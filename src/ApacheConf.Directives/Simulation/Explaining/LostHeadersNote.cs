using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>The note on the headers that a redirect or an error lacks, as their lines lack <c>always</c>.</summary>
internal static class LostHeadersNote
{
    private const int MaxNames = 3;

    /// <param name="request">A request that httpd has answered with a page of its own.</param>
    public static string? For(Request request)
    {
        HeaderRule[] lost = [.. Lost(request)];
        if (lost is not [var first, ..])
        {
            return null;
        }

        string names = string.Join(", ", lost.Take(MaxNames).Select(rule => rule.Name));
        names += lost.Length > MaxNames ? $" and {lost.Length - MaxNames} more" : "";
        string place = TraceNotes.PlaceOf(first.Source);
        string lines = lost.Length == 1 ? $"the Header at {place} has" : $"their Header lines, as at {place}, have";
        return $"this {request.Status} does not get {names}, since {lines} no \"always\"";
    }

    // The last line for each header decides whether a successful answer would have it.
    private static IEnumerable<HeaderRule> Lost(Request request) =>
        from rule in HeadersModule.Instance.For(request).Rules
        where rule is { Table: HeaderTable.OnSuccess, IsEarly: false } && (rule.Writes || rule.Action == HeaderAction.Unset)
        where !IsSent(request, rule.Name) && !rule.Name.Is("Content-Type")
        where rule.Condition is null || SideRequest.Ask(request, copy => rule.Condition.Holds(copy, rule.Source))
        group rule by rule.Name.Lower() into rules
        where rules.Last().Writes
        select rules.Last();

    private static bool IsSent(Request request, string name) =>
        request.AlwaysHeaders.Entries.Concat(request.ResponseHeaders.Entries).Any(header => header.Name.Is(name));
}
