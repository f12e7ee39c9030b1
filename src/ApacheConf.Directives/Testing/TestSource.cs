using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Text;

namespace ApacheConf.Directives.Testing;

/// <summary>The text of a test file, and what its reader has found wrong with it.</summary>
internal sealed class TestSource(string path, SourceText text, int mostDiagnostics)
{
    private const int LongestShownLine = 1000;

    private readonly Dictionary<string, string> _shared = [];

    public string Path => path;

    public SourceText Text => text;

    public DiagnosticList Diagnostics { get; } = new(mostDiagnostics);

    /// <summary>One copy of a word that many tests repeat, such as a header.</summary>
    public string Shared(string word) => _shared.TryAdd(word, word) ? word : _shared[word];

    public SourceLocation Locate(int offset)
    {
        int line = text.LineOf(offset);
        int column = Encoding.UTF8.GetCharCount(text.Text.Span[text.LineStarts[line - 1]..offset]) + 1;
        return new SourceLocation(path, line, column);
    }

    public void Report(Field field, Problem problem)
    {
        SourceLocation start = Locate(field.Extent.Start);
        SourceLocation end = Locate(field.Extent.End);
        string line = Encoding.UTF8.GetString(text.Line(start.Line));
        bool isShown = line.Length <= LongestShownLine && !Secrets.MayBeIn(line);
        Diagnostics.Add(new Diagnostic(problem, start, sourceLine: isShown ? line : null)
        {
            EndColumn = end.Line == start.Line ? end.Column : start.Column,
        });
    }

    /// <summary>The request for a URL; null, with an error, where it is none.</summary>
    public SimulatedRequest? RequestFor(Field url)
    {
        if ((url.Text.StartsWith('/') || RequestUrl.TryParse(url.Text) is not null) && HeaderSyntax.IsValue(url.Text))
        {
            // No client can send a space, and a list of pages often has one.
            return new SimulatedRequest(url.Text.Replace(" ", "%20", StringComparison.Ordinal));
        }

        Report(url, TestProblems.NotAUrl(url.Text));
        return null;
    }
}
