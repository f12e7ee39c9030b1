using System.Text;
using ApacheConf.Directives.Testing;
using ApacheConf.Files;
using ApacheConf.Syntax;

namespace ApacheConf.Directives;

/// <summary>
/// Requests with the answers that they should get: lines in Apache's syntax, a table in CSV, or an .xlsx workbook.
/// docs/testing.md has the formats.
/// </summary>
/// <remarks>
/// Of <see cref="LoadOptions"/>, only the file system, the encoding, the limits and
/// <see cref="LoadOptions.ThrowOnError"/> count. A test file is the caller's own, so it is not under the SysRoot.
/// </remarks>
public sealed class TestFile
{
    private readonly TestFileRemarks _remarks;

    /// <param name="path">The file's name.</param>
    /// <param name="options">The options.</param>
    /// <param name="read">Reads the content into this file.</param>
    private TestFile(string path, LoadOptions options, Action<TestFile> read)
    {
        (Path, Options) = (path, options);
        _remarks = new TestFileRemarks(options.Limits.MaxDiagnostics);
        read(this);
        if (Tests.Count == 0 && !HasErrors)
        {
            Report(TestProblems.NoTests());
        }

        if (HasErrors && options.ThrowOnError)
        {
            throw new ApacheConfException(Diagnostics);
        }
    }

    /// <summary>The file's absolute path, or the name that its text was given.</summary>
    public string Path { get; }

    /// <summary>The tests, in the file's order.</summary>
    public IReadOnlyList<RequestTest> Tests { get; private set; } = [];

    /// <summary>The lines that could not be read. A file with no tests is an error too.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _remarks.Diagnostics.Items;

    /// <summary>
    /// How many rows of a table are no tests. <see cref="Diagnostics"/> names each: a heading or a regular expression
    /// with a warning, and a row with a mistake in it with an error.
    /// </summary>
    public int SkippedRows => _remarks.SkippedRows;

    /// <summary>Says which columns of a table were taken for the request, the status and the target.</summary>
    public IReadOnlyList<string> Notes => _remarks.Notes.AsReadOnly();

    /// <summary>Null for a workbook, which has no text to update.</summary>
    internal TestSource? Source { get; private set; }

    internal bool HasErrors => _remarks.Diagnostics.HasErrors;

    internal LoadOptions Options { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="ApacheConfException">It has errors, and <see cref="LoadOptions.ThrowOnError"/> is on.</exception>
    public static TestFile Load(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options = (options ?? new LoadOptions()) with { SysRoot = null };
        Disk disk = new(options);
        string absolute = disk.Absolute(path);
        try
        {
            using Stream stream = options.FileSystem.OpenUnlocked(path, FileAccess.Read);
            return FromStream(stream, absolute, stream.CanSeek ? disk.Find(absolute).HostPath : null, options);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            bool isFolder = options.FileSystem.Directory.Exists(path);
            return Refuse(absolute, TestProblems.Unreadable(isFolder ? null : exception), options);
        }
    }

    /// <summary>Reads tests from text.</summary>
    /// <param name="text">The tests.</param>
    /// <param name="name">Stands for the file in places. An ending of .csv or .tsv says that the text is a table.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <inheritdoc cref="Load" path="/exception"/>
    public static TestFile Parse(string text, string name = "<tests>", LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        using MemoryStream stream = new(Encoding.UTF8.GetBytes(text));
        return Read(stream, name, (options ?? new LoadOptions()) with { Encoding = Encoding.UTF8 });
    }

    /// <summary>Reads tests from a stream, in any encoding that a file may have.</summary>
    /// <param name="stream">The tests.</param>
    /// <param name="name">Stands for the file in places. An ending of .csv or .tsv says that the text is a table.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <inheritdoc cref="Load" path="/exception"/>
    public static TestFile Read(Stream stream, string name = "<tests>", LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return FromStream(stream, name, null, options ?? new LoadOptions());
    }

    private static TestFile FromStream(Stream stream, string path, string? hostPath, LoadOptions options)
    {
        long length = stream.CanSeek ? stream.Length - stream.Position : 0;
        long most = options.Limits.MaxFileBytes;
        if (length > most || Disk.ReadToEnd(stream, length, most) is not { } bytes)
        {
            return Refuse(path, TestProblems.TooLarge(most), options);
        }

        return Workbook.IsZip(bytes.Span)
            ? new TestFile(path, options, file => file.ReadWorkbook(bytes))
            : new TestFile(path, options, file => file.ReadText(bytes, hostPath));
    }

    private static TestFile Refuse(string path, Problem problem, LoadOptions options) =>
        new(path, options, file => file.Report(problem));

    private void Report(Problem problem) =>
        _remarks.Diagnostics.Add(new Diagnostic(problem, SourceLocation.StartOf(Path)));

    private void ReadText(ReadOnlyMemory<byte> bytes, string? hostPath)
    {
        SourceText text = new(bytes, Options.Encoding, LineGrammar.Current, hostPath);
        if (text.IsBinary || Compressions.ProgramFor(bytes.Span) is not null)
        {
            Report(TestProblems.Binary(bytes.Span));
            return;
        }

        Source = new TestSource(Path, text, _remarks);
        Tests = TableDialect.Of(Source) is { } dialect
            ? new TableReader(Source, dialect).Read()
            : new TestLineReader(Source).Read();
    }

    private void ReadWorkbook(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            List<Sheet> sheets = Workbook.Read(bytes, Options.Limits.MaxFileBytes);
            Tests = [.. sheets.SelectMany(sheet => ReadSheet(sheet, sheets.Count == 1 ? Path : $"{Path}[{sheet.Name}]"))];
        }
        catch (InvalidDataException damage)
        {
            Report(TestProblems.UnreadableWorkbook(damage.Message));
        }
    }

    private List<RequestTest> ReadSheet(Sheet sheet, string name)
    {
        TableDialect dialect = new(',');
        SourceText text = SourceText.OfUtf8(Encoding.UTF8.GetBytes(sheet.Csv), LineGrammar.Current);
        if (sheet.IsHidden || !TableReader.AreTests([.. dialect.Rows(text.Text)]))
        {
            Report(TestProblems.UnreadSheet(sheet));
            return [];
        }

        return new TableReader(new TestSource(name, text, _remarks), dialect).Read();
    }
}
