using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>The open files of <c>--requests</c>.</summary>
internal sealed class RequestFiles : IDisposable
{
    private readonly List<Stream> _opened = [];

    public RequestFiles(string[] paths, string? baseUrl, Inputs inputs) => Lists =
    [
        .. paths.Select(path => path == Inputs.Dash
            ? new RequestList(inputs.TakeStandardInput(), "<stdin>", baseUrl)
            : new RequestList(Open(path), path, baseUrl)),
    ];

    public IReadOnlyList<RequestList> Lists { get; }

    /// <summary>The requests of all files, counted as they are read.</summary>
    public IEnumerable<SimulatedRequest> Read(IProgress<int> progress)
    {
        int count = 0;
        foreach (SimulatedRequest request in Lists.SelectMany(list => list))
        {
            progress.Report(count++);
            yield return request;
        }
    }

    public void Dispose() => _opened.ForEach(stream => stream.Dispose());

    // A running httpd is still writing its log.
    private Stream Open(string path)
    {
        try
        {
            _opened.Add(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return _opened[^1];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"--requests cannot read {path}: {WhyUnreadable(path)}.");
        }
    }

    private static string WhyUnreadable(string path) => path switch
    {
        _ when Directory.Exists(path) => "it is a folder",
        _ when File.Exists(path) => "it may not be read",
        _ => "there is no such file",
    };
}
