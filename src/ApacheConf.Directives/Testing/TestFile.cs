using System.Text;
using ApacheConf.Directives.Testing;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Directives;

/// <summary>
/// Requests with the answers that they should get: lines in Apache's syntax, or a table as a spreadsheet saves it.
/// docs/testing.md has the formats.
/// </summary>
/// <remarks>
/// Of <see cref="LoadOptions"/>, only the file system, the encoding, the limits and
/// <see cref="LoadOptions.ThrowOnError"/> count. A test file is the caller's own, so it is not under the SysRoot.
/// </remarks>
public sealed class TestFile
{
    private TestFile(TestSource source, LoadOptions options)
    {
        Source = source;
        Options = options;
        Tests = source.Diagnostics.HasErrors ? [] : ReadTests(source);
        if (source.Diagnostics.HasErrors && options.ThrowOnError)
        {
            throw new ApacheConfException(Diagnostics);
        }
    }

    /// <summary>The file's absolute path, or the name that its text was given.</summary>
    public string Path => Source.Path;

    /// <summary>The tests, in the file's order.</summary>
    public IReadOnlyList<RequestTest> Tests { get; }

    /// <summary>The lines that could not be read. A file with no tests is an error too.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Source.Diagnostics.Items;

    internal TestSource Source { get; }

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

        SourceText text = new(bytes, options.Encoding, LineGrammar.Current, hostPath);
        return text.IsBinary
            ? Refuse(path, TestProblems.Binary(), options)
            : new TestFile(new TestSource(path, text, options.Limits.MaxDiagnostics), options);
    }

    private static TestFile Refuse(string path, Problem problem, LoadOptions options)
    {
        TestSource source = new(path, SourceText.OfUtf8(default, LineGrammar.Current), options.Limits.MaxDiagnostics);
        source.Diagnostics.Add(new Diagnostic(problem, SourceLocation.StartOf(path)));
        return new TestFile(source, options);
    }

    private static List<RequestTest> ReadTests(TestSource source)
    {
        List<RequestTest> tests = TableDialect.Of(source) is { } dialect
            ? new TableReader(source, dialect).Read()
            : new TestLineReader(source).Read();
        if (tests.Count == 0 && !source.Diagnostics.HasErrors)
        {
            source.Diagnostics.Add(new Diagnostic(TestProblems.NoTests(), SourceLocation.StartOf(source.Path)));
        }

        return tests;
    }
}
