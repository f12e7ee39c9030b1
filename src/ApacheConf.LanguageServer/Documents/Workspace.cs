using System.Collections.Concurrent;
using System.IO.Abstractions;
using ApacheConf.Directives;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Documents;

/// <summary>The open texts at one moment, and what has been loaded from them. Each change makes a new one. Safe for many threads.</summary>
/// <param name="files">The disk.</param>
/// <param name="texts">The texts, with the one that changed last at the end.</param>
internal sealed class Workspace(IFileSystem files, IReadOnlyList<OpenText> texts)
{
    private readonly ConcurrentDictionary<string, Once<Analysis>> _analyses = [];

    public IReadOnlyList<OpenText> Texts => texts;

    public LoadOptions Options => field ??= new LoadOptions { FileSystem = files }
        .WithUnsavedFiles(texts.Where(text => text.Path is not null).Select(text => KeyValuePair.Create(text.Path!, text.Text)));

    // A file may be open under the name of a link to it.
    private ILookup<string?, OpenText> ByTargetPath => field ??= texts.ToLookup(TargetPathOf, FileUris.Paths);

    public OpenText? Find(string uri) => texts.FirstOrDefault(text => text.Uri == uri);

    public Workspace With(OpenText text) => new(files, [.. texts.Where(other => other.Uri != text.Uri), text]);

    public Workspace Without(string uri) => new(files, [.. texts.Where(other => other.Uri != uri)]);

    /// <summary>The same texts, after something has changed on disk.</summary>
    public Workspace Renewed() => new(files, texts);

    /// <exception cref="ApacheConfException">The options file has errors.</exception>
    public Analysis AnalysisOf(OpenText text, CancellationToken cancellation) =>
        _analyses.GetOrAdd(text.Uri, _ => new Once<Analysis>(token => new Analysis(this, text, Open(text, token)))).Get(cancellation);

    /// <summary>The URIs under which a file is open, or else its own.</summary>
    public IEnumerable<string> UrisOf(string targetPath) => ByTargetPath[targetPath].Select(text => text.Uri).DefaultIfEmpty(FileUris.Of(targetPath));

    private string? TargetPathOf(OpenText text) => text.Path is { } path ? Options.FindLocalPath(path) : null;

    // A new file in a folder that does not exist yet can be included by nothing.
    private ConfigDocument Open(OpenText text, CancellationToken cancellation)
    {
        LoadOptions options = Options with { CancellationToken = cancellation };
        return TargetPathOf(text) is null
            ? ConfigDocument.Parse(text.Text, options with { IsHtaccess = text.Uri.EndsWith("htaccess", StringComparison.OrdinalIgnoreCase) })
            : ConfigDocument.Open(text.Path!, options);
    }
}
