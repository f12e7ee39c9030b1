using System.IO.Compression;
using System.Text;
using ApacheConf.Directives.Testing;

namespace ApacheConf.Directives.Comparing.RequestLists;

/// <summary>Tells from its first lines what a file of requests is, and reads it.</summary>
/// <param name="name">Stands for the file in diagnostics.</param>
/// <param name="diagnostics">Gets the lines that could not be read.</param>
internal sealed class ListReader(string name, List<Diagnostic> diagnostics)
{
    private const double MinShareOfUrls = 0.9;
    private const int MaxFaultsForEachTest = 10;

    private static readonly ByteString ByteOrderMark = "\uFEFF";

    public IEnumerable<SimulatedRequest> Read(Stream stream)
    {
        using PeekedStream stored = new(stream);
        using Stream unzipping = Unzipped(stored);
        using PeekedStream unzipped = new(unzipping);
        using Stream decoding = InUtf8(unzipped);
        using PeekedStream content = new(decoding);
        foreach (SimulatedRequest request in ReadText(content))
        {
            yield return request;
        }
    }

    private static Stream Unzipped(PeekedStream stream) =>
        stream.Head is [0x1F, 0x8B, ..] ? new GZipStream(stream, CompressionMode.Decompress) : stream;

    // PowerShell's ">" writes UTF-16.
    private static Stream InUtf8(PeekedStream stream) => stream.Head switch
    {
        [0xFF, 0xFE, not 0, ..] => Encoding.CreateTranscodingStream(stream, Encoding.Unicode, Encoding.UTF8),
        [0xFE, 0xFF, ..] => Encoding.CreateTranscodingStream(stream, Encoding.BigEndianUnicode, Encoding.UTF8),
        _ => stream,
    };

    private static ByteString WithoutMark(ByteString text) => text.Begins(ByteOrderMark) ? text[ByteOrderMark.Length..] : text;

    private static bool IsCommentOrBlank(ByteString? line) => line is [] or ['#', ..];

    private static bool IsUrl(string word) => TestUrl.Parse(word) is not null;

    private static bool IsOnlyUrl(ByteString line) => IsUrl(line.DecodeUtf8()) && !line.AsSpan().ContainsAny(" \t,;");

    // A status and a target may follow, as in a test file.
    private static SimulatedRequest? UrlIn(ByteString line)
    {
        ByteString[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool isSound = words is [_] or [_, [>= '1' and <= '5', _, _], ..];
        return isSound ? TestUrl.Parse(words[0].DecodeUtf8())?.Request : null;
    }

    private IEnumerable<SimulatedRequest> ReadText(PeekedStream content)
    {
        if (Compressions.ProgramFor(content.Head) is not null)
        {
            diagnostics.Add(new Diagnostic(TestProblems.Binary(content.Head), SourceLocation.StartOf(name)));
            return [];
        }

        ByteString head = WithoutMark(ByteString.Of(content.Head));
        ByteString[] lines = [.. head.Split('\n', '\r').Select(line => line.Trim()).Where(line => !IsCommentOrBlank(line))];
        if (lines.Length == 0 && !content.IsLong)
        {
            diagnostics.Add(new Diagnostic(ComparisonProblems.NoRequests(), SourceLocation.StartOf(name)));
            return [];
        }

        if (Array.Exists(lines, AccessLogLine.HasTheForm))
        {
            return ReadLines(content, AccessLogLine.Parse, "a request in the common or combined log format");
        }

        // A test file is read whole, which a list of a million URLs need not be.
        bool isLongList = content.IsLong && lines.Count(IsOnlyUrl) > lines.Length * MinShareOfUrls;
        return isLongList ? ReadLines(content, UrlIn, "a URL") : ReadTests(content);
    }

    private IEnumerable<SimulatedRequest> ReadTests(PeekedStream content)
    {
        // A log of another format may be very long, and its start tells enough.
        using MemoryStream head = new(content.Head);
        TestFile start = ReadTestFile(head);
        int faults = start.Diagnostics.Count(found => found.IsError || start.Tests.Count == 0);
        if (faults > 1 && faults > MaxFaultsForEachTest * start.Tests.Count)
        {
            diagnostics.Add(new Diagnostic(ComparisonProblems.UnknownFormat(), SourceLocation.StartOf(name)));
            return [];
        }

        TestFile file = content.IsLong ? ReadTestFile(content) : start;
        diagnostics.AddRange(file.Diagnostics);
        return file.Tests.Select(test => test.Request);
    }

    private TestFile ReadTestFile(Stream content)
    {
        // The ending before .gz says whether it is a table.
        string plainName = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^".gz".Length] : name;
        return TestFile.Read(content, plainName, new LoadOptions { ThrowOnError = false });
    }

    // Every log has lines that are no requests, so they are counted and not listed.
    private IEnumerable<SimulatedRequest> ReadLines(
        PeekedStream content, Func<ByteString, SimulatedRequest?> parse, string kind)
    {
        int number = 0;
        int firstLeftOut = 0;
        long leftOut = 0;
        foreach (ByteString? stored in BoundedLines.Of(content))
        {
            number++;
            ByteString? line = stored is null ? null : WithoutMark(stored);
            if (IsCommentOrBlank(line))
            {
                continue;
            }

            if (line is not null && parse(line) is { } request)
            {
                yield return request;
            }
            else if (leftOut++ == 0)
            {
                firstLeftOut = number;
            }
        }

        if (leftOut > 0)
        {
            Problem problem = ComparisonProblems.LinesLeftOut(leftOut, kind);
            diagnostics.Add(new Diagnostic(problem, new SourceLocation(name, firstLeftOut, 1)));
        }
    }
}
