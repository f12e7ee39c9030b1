using System.IO.Abstractions;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>The open files of <c>--requests</c>.</summary>
internal sealed class RequestFiles : IDisposable
{
    private readonly List<Stream> _opened = [];
    private readonly IFileSystem _files;

    public RequestFiles(string[] paths, string? baseUrl, Inputs inputs, IFileSystem files)
    {
        _files = files;
        Lists =
        [
            .. paths.Select(path => path == Inputs.Dash
                ? new RequestList(inputs.TakeStandardInput(), "<stdin>", baseUrl)
                : new RequestList(Open(path), path, baseUrl)),
        ];
    }

    public IReadOnlyList<RequestList> Lists { get; }

    public void Dispose() => _opened.ForEach(stream => stream.Dispose());

    // A running httpd is still writing its log.
    private Stream Open(string path)
    {
        try
        {
            const FileShare WithWriter = FileShare.ReadWrite | FileShare.Delete;
            _opened.Add(_files.FileStream.New(path, FileMode.Open, FileAccess.Read, WithWriter));
            return _opened[^1];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"--requests cannot read {path}: {WhyUnreadable(path)}.");
        }
    }

    private string WhyUnreadable(string path) => path switch
    {
        _ when _files.Directory.Exists(path) => "it is a folder",
        _ when _files.File.Exists(path) => "it may not be read",
        _ => "there is no such file",
    };
}
