using System.Collections;
using ApacheConf.Directives.Comparing;
using ApacheConf.Directives.Comparing.RequestLists;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives;

/// <summary>
/// The requests of a list of URLs, a <see cref="TestFile"/>, or an access log in the common or combined format,
/// gzipped or not. A log is read as it is enumerated, in constant memory, so it can be enumerated only once.
/// </summary>
public sealed class RequestList : IEnumerable<SimulatedRequest>
{
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly string _name;
    private readonly string _origin = "";
    private Stream? _stream;

    /// <param name="stream">The content. The caller disposes of it.</param>
    /// <param name="name">Stands for the file in diagnostics.</param>
    /// <param name="baseUrl">Where bare paths go, such as <c>https://example.com</c>; null for the main server.</param>
    /// <exception cref="ArgumentException"><paramref name="baseUrl"/> is not an http(s) URL with no path.</exception>
    public RequestList(Stream stream, string name = "<requests>", string? baseUrl = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        (_stream, _name) = (stream, name);
        if (baseUrl is not null)
        {
            const string Rule = "The base must be a URL with no path, such as https://www.example.com.";
            RequestUrl? url = RequestUrl.TryParse(baseUrl);
            _origin = url?.Target == "/" ? url.Origin : throw new ArgumentException(Rule, nameof(baseUrl));
        }
    }

    /// <summary>The lines that could not be read. It is complete when the enumeration has ended.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    /// <summary>Reads the requests, in order.</summary>
    /// <exception cref="InvalidOperationException">They were read before.</exception>
    public IEnumerator<SimulatedRequest> GetEnumerator()
    {
        Stream stream = _stream ?? throw new InvalidOperationException("A list of requests can be read only once.");
        _stream = null;
        return Read(stream);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerator<SimulatedRequest> Read(Stream stream)
    {
        using IEnumerator<SimulatedRequest> reader = new ListReader(_name, _diagnostics).Read(stream).GetEnumerator();
        while (TryMoveNext(reader))
        {
            SimulatedRequest request = reader.Current;
            yield return request.Url.StartsWith('/') ? request with { Url = _origin + request.Url } : request;
        }
    }

    private bool TryMoveNext(IEnumerator<SimulatedRequest> reader)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            Problem problem = ComparisonProblems.Unreadable(failure.Message);
            _diagnostics.Add(new Diagnostic(problem, SourceLocation.StartOf(_name)));
            return false;
        }
    }
}
