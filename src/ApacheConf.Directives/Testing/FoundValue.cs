using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>What an answer has for one header or variable that a test asks about.</summary>
/// <param name="Asked">The test's line.</param>
/// <param name="Values">One value for each time that it is sent.</param>
/// <param name="Obstacle">Why the simulation cannot tell; usually null.</param>
internal sealed record FoundValue(ValueExpectation Asked, string[] Values, string? Obstacle)
{
    // httpd adds these by itself, so their absence from a simulated answer proves nothing.
    private static readonly HashSet<string> Automatic = new(StringComparer.OrdinalIgnoreCase)
    {
        "Accept-Ranges", "Allow", "Connection", "Content-Length", "Content-Type", "Date", "ETag", "Keep-Alive",
        "Last-Modified", "Server", "Transfer-Encoding",
    };

    public string Joined => string.Join(", ", Values);

    public bool IsAsExpected => Obstacle is null && (Values.Length == 0
        ? !Asked.IsWanted
        : Asked.IsWanted && (Asked.Value is null || Values.Contains(Asked.Value) || Asked.Value == Joined));

    public static FoundValue Of(SimulatedResponse response, ValueExpectation asked) =>
        asked.Kind == ValueKind.Header ? InAnswer(response, asked) : InForwarded(response.Forwarded, asked);

    public override string ToString() =>
        Obstacle ?? (Asked with { IsWanted = Values.Length > 0, Value = Values.Length > 0 ? Joined : null }).ToString();

    private static FoundValue InAnswer(SimulatedResponse response, ValueExpectation asked)
    {
        string name = asked.Name;
        string? own = name.Is("Location") ? response.Location : name.Is("Content-Type") ? response.ContentType : null;
        string[] values = own is null ? [.. response.Headers.Where(header => name.Is(header.Key)).Select(header => header.Value)] : [own];
        return new FoundValue(asked, values, values is [] && Automatic.Contains(name) ? MadeByHttpd(name) : null);
    }

    private static FoundValue InForwarded(ForwardedRequest? forwarded, ValueExpectation asked)
    {
        bool isVariable = asked.Kind == ValueKind.Variable;
        string[] values = isVariable
            ? [.. (forwarded?.Variables ?? []).Where(variable => variable.Key == asked.Name).Select(variable => variable.Value)]
            : [.. (forwarded?.Headers ?? []).Where(header => asked.Name.Is(header.Key)).Select(header => header.Value)];
        return new FoundValue(asked, values, forwarded switch
        {
            null => "no hand-over to HTTP, AJP, FastCGI, CGI or PHP",
            { Variables: [] } when isVariable => "a back end that gets headers; use ExpectForwardedHeader",
            { Variables: not [] } when !isVariable => "a script, which gets variables; use ExpectVariable",
            _ when forwarded.Doubts.TryGetValue(asked.Name, out Undecided? doubt) => $"undecided: {doubt.Reason}",
            _ => values is [] && !isVariable && asked.Name.Is("Connection") ? MadeByHttpd(asked.Name) : null,
        });
    }

    private static string MadeByHttpd(string name) => $"undecided: httpd makes {name} by itself here, which is not simulated";
}
