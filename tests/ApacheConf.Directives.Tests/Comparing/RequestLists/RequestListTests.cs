using System.IO.Compression;
using System.Text;

namespace ApacheConf.Directives.Tests;

public class RequestListTests
{
    private const string When = "[10/Oct/2030:13:55:36 -0700]";
    private const string Get = $"{When} \"GET /a HTTP/1.1\" 200 5";
    private const string Logged = $"10.0.0.1 - - {Get}\n";

    [TestCase("/a\n\n# Remark\nhttps://b.example/c\n", "GET /a; GET https://b.example/c")]
    [TestCase("/a 301 /b\n<Request POST /c>\nHeader A 1\n</Request>\n", "GET /a; POST /c A=1")]
    [TestCase("Old URL;New URL\n/a;/b\n", "GET /a")]
    [TestCase(Logged, "GET /a 10.0.0.1")]
    [TestCase($"::1 - bob smith {Get}", "GET /a ::1 bob smith")]
    [TestCase($"client.example - - {Get}", "GET /a")]
    [TestCase($"10.0.0.1 - bob {When} \"PUT /a?b HTTP/2.0\" 401 -", "PUT /a?b 10.0.0.1")]
    [TestCase($"10.0.0.1 - - {Get} \"-\" \"A \\\"b\\\"\" 17", "GET /a User-Agent=A \"b\" 10.0.0.1")]
    [TestCase($"10.0.0.1 - - {When} \"GET /caf\\xc3\\xa9 HTTP/1.1\" 200 5", "GET /caf%C3%A9 10.0.0.1")]
    [TestCase($"a.example:443 10.0.0.1 - - {Get}", "GET https://a.example/a 10.0.0.1")]
    [TestCase($"a.example 10.0.0.1 - - {Get}", "GET http://a.example/a 10.0.0.1")]
    [TestCase($"10.0.0.1, 10.0.0.2 - - {Get}", "GET /a 10.0.0.1")]
    [TestCase($"10.0.0.1 10.0.0.2 - - {Get}", "GET /a 10.0.0.1")]
    [TestCase($"10.0.0.1 - bob [admin] {Get}", "GET /a 10.0.0.1 bob [admin]")]
    [TestCase($"10.0.0.1 - [x {Get}", "GET /a 10.0.0.1 [x")]
    [TestCase($"10.0.0.1 - - {When} \"GET http://b.example/a?b HTTP/1.1\" 200 5", "GET http://b.example/a?b 10.0.0.1")]
    [TestCase($"a.example:443 10.0.0.1 - - {When} \"GET http://b.example HTTP/1.1\" 200 5", "GET https://b.example/ 10.0.0.1")]
    [TestCase("www.example.com/a\n", "GET http://www.example.com/a")]
    public void Each_kind_of_file_gives_its_requests(string text, string expected)
    {
        RequestList list = Of(Encoding.UTF8.GetBytes(text));

        string.Join("; ", list.Select(Describe)).Should().Be(expected);
        list.Diagnostics.Should().BeEmpty();
    }

    [Test]
    public void A_long_file_is_read_in_any_saved_form(
        [Values(Logged, "/a\n")] string line,
        [Values("utf-8", "utf-16")] string name,
        [Values("\r\n", "\r")] string lineEnd,
        [Values] bool isZipped)
    {
        const int Lines = 30_000;
        Encoding encoding = Encoding.GetEncoding(name);
        string text = string.Concat(Enumerable.Repeat(line.Replace("\n", lineEnd), Lines));
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

        RequestList list = Of(isZipped ? Zipped(bytes) : bytes);

        (list.Count(request => request.Url == "/a"), list.Diagnostics.Count).Should().Be((Lines, 0));
    }

    [Test]
    public void A_log_is_read_only_as_far_as_it_is_enumerated()
    {
        using MemoryStream log = new(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Logged, 50_000))));

        new RequestList(log, baseUrl: "https://a.example").First().Url.Should().Be("https://a.example/a");

        log.Position.Should().BeLessThan(log.Length / 10);
    }

    [TestCase($"{Logged}10.0.0.1 - - {When} \"\\x16\\x03\" 400 0\nnoise\n{Logged}", 2, "list:2:1: warning AC8203*1 more*")]
    [TestCase("/a\nnoise\n", 1, "list:2:1: error AC7201*")]
    [TestCase("\n", 0, "list:1:1: warning AC8205*")]
    public void What_is_no_request_is_reported_with_its_place(string text, int requests, string diagnostic)
    {
        RequestList list = Of(Encoding.UTF8.GetBytes(text));

        list.Count().Should().Be(requests);
        list.Diagnostics.Single().ToString().Should().Match(diagnostic);
    }

    [Test]
    public void A_damaged_archive_is_an_error()
    {
        RequestList list = Of([0x1F, 0x8B, .. Enumerable.Repeat((byte)0xFF, 20)]);

        (list.Count(), list.Diagnostics.Single().Code).Should().Be((0, "AC8204"));
    }

    [Test]
    public void A_log_of_another_format_gets_one_error(
        [Values("2030-01-31 10:00:00 10.0.0.1 GET /a - 80\n", "{\"url\":\"/a\",\"status\":200}\n")] string line,
        [Values(5, 50_000)] int count)
    {
        RequestList list = Of(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(line, count))));

        list.ToList().Should().BeEmpty();
        list.Diagnostics.Codes().Should().Be("AC8207@1");
    }

    [TestCase("FD377A585A00", "xz")]
    [TestCase("425A6839314159", "bzip2")]
    [TestCase("28B52FFD", "zstd")]
    public void A_log_in_another_compression_is_told_how_to_unpack_it(string start, string program)
    {
        RequestList list = Of(Convert.FromHexString(start));

        list.ToList().Should().BeEmpty();
        list.Diagnostics.Should().ContainSingle().Which.Message.Should().Contain($"{program} -dc");
    }

    private static RequestList Of(byte[] bytes) => new(new MemoryStream(bytes), "list");

    private static string Describe(SimulatedRequest request)
    {
        IEnumerable<string> headers = request.Headers.Select(header => $"{header.Key}={header.Value}");
        string[] words = [$"{request}", .. headers, $"{request.Client}", request.User];
        return string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));
    }

    private static byte[] Zipped(byte[] bytes)
    {
        using MemoryStream stored = new();
        using (GZipStream zipping = new(stored, CompressionLevel.Fastest))
        {
            zipping.Write(bytes);
        }

        return stored.ToArray();
    }
}
