using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>One header of an answer.</summary>
/// <param name="Name">Its name, as the test has it.</param>
/// <param name="Values">One value for each time that it is sent.</param>
internal sealed record ResponseHeader(string Name, string[] Values)
{
    // httpd adds these by itself, so their absence from a simulated answer proves nothing.
    private static readonly HashSet<string> Automatic = new(StringComparer.OrdinalIgnoreCase)
    {
        "Accept-Ranges", "Allow", "Connection", "Content-Length", "Content-Type", "Date", "ETag", "Keep-Alive",
        "Last-Modified", "Server", "Transfer-Encoding",
    };

    public bool IsKnown => Values.Length > 0 || !Automatic.Contains(Name);

    public string Joined => string.Join(", ", Values);

    public static ResponseHeader Of(SimulatedResponse response, string name)
    {
        string? own = name.Is("Location") ? response.Location : name.Is("Content-Type") ? response.ContentType : null;
        IEnumerable<string> listed = response.Headers.Where(header => name.Is(header.Key)).Select(header => header.Value);
        return new ResponseHeader(name, own is null ? [.. listed] : [own]);
    }

    public bool Meets(HeaderExpectation expected)
    {
        if (Values.Length == 0)
        {
            return IsKnown && !expected.IsWanted;
        }

        return expected.IsWanted && (expected.Value is null || Values.Contains(expected.Value) || expected.Value == Joined);
    }

    public override string ToString()
    {
        if (Values.Length > 0)
        {
            return $"{Name}: {Joined}";
        }

        return IsKnown ? $"no {Name} header" : $"undecided: httpd makes {Name} by itself here, which is not simulated";
    }
}
