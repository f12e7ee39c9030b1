using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Files;

namespace ApacheConf.Directives.Testing;

/// <summary>What the readers have to say of one file. The sheets of a workbook share it.</summary>
internal sealed class TestFileRemarks(int maxDiagnostics)
{
    public DiagnosticList Diagnostics { get; } = new(maxDiagnostics);

    public List<string> Notes { get; } = [];

    public int SkippedRows { get; set; }
}

/// <summary>The text of a test file or of one sheet, with the places in it.</summary>
internal sealed class TestSource(string path, SourceText text, TestFileRemarks remarks)
{
    private const int LongestShownLine = 1000;

    private readonly Dictionary<string, string> _shared = [];

    public string Path => path;

    public SourceText Text => text;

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
        remarks.Diagnostics.Add(new Diagnostic(problem, start, sourceLine: isShown ? line : null)
        {
            EndColumn = end.Line == start.Line ? end.Column : start.Column,
        });
    }

    /// <summary>Reports a row that is no test. The other rows can still be run.</summary>
    public void Skip(Field field, Problem problem)
    {
        Report(field, problem);
        remarks.SkippedRows++;
    }

    /// <summary>Says how the file was read.</summary>
    public void Note(string clause) => remarks.Notes.Add($"in {ConfigPath.Name(path)}, {clause}.");

    /// <summary>The request for a URL; null, with an error, where it is none.</summary>
    public TestUrl? RequestFor(Field word)
    {
        TestUrl? url = TestUrl.Parse(word.Text);
        if (url is null)
        {
            Report(word, TestProblems.NotAUrl(word.Text));
        }

        return url;
    }
}
