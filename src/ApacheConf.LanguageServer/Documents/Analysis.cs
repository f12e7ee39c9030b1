using ApacheConf.Directives;

namespace ApacheConf.LanguageServer.Documents;

/// <summary>One open text within its server, with the results of <c>check</c> and <c>lint</c>. Safe for many threads.</summary>
internal sealed class Analysis(Workspace workspace, OpenText text, ConfigDocument document)
{
    public OpenText Text => text;

    public ConfigDocument Document => document;

    /// <summary>Equal for the texts of one server, also after they change. The notes say where a site only counts as enabled.</summary>
    public string ServerKey => document.Config.Inclusions is [{ TargetPath: { } main }, ..] ? string.Join('\n', [main, .. document.Config.Notes]) : text.Uri;

    public Once<IReadOnlyList<Diagnostic>> Check { get; } = new(cancellation => document.Config.Check(cancellation));

    public Once<IReadOnlyList<Diagnostic>> Lint { get; } =
        new(cancellation => document.Config.Lint(document.Options?.ApplyTo(new LintOptions()), cancellation));

    private Dictionary<string, string?> TargetPaths =>
        field ??= document.Config.Inclusions.DistinctBy(file => file.File).ToDictionary(file => file.File, file => file.TargetPath);

    /// <summary>None where the place is in no file of this machine. A site's .htaccess file is not among the server's own.</summary>
    public IEnumerable<string> UrisOf(SourceLocation place) => TargetPaths.TryGetValue(place.File, out string? target)
        ? UrisOfTarget(target)
        : workspace.Options.FindLocalPath(place.File) is { } other ? workspace.UrisOf(other) : [];

    public string UriOf(SourceRange range) => UrisOfTarget(range.TargetPath).OrderBy(uri => uri != text.Uri).First();

    private IEnumerable<string> UrisOfTarget(string? targetPath) => targetPath is null ? [text.Uri] : workspace.UrisOf(targetPath);
}
