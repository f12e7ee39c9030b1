using System.Text;

namespace ApacheConf.Directives.Tests;

/// <summary>Reading test files.</summary>
public class TestFileTests
{
    [TestCase("a.csv", "/a,301,/b\n/c,/d\n/e,/f,302\n/g", "/a 301 /b|/c - /d|/e 302 /f|/g - -")]
    [TestCase("a.csv", "\uFEFFurl;status;target\r\n\r\n;;\r\n/a,b;301;/c,d\r\n", "/a,b 301 /c,d")]
    [TestCase("a.csv", "sep=|\nfrom|to\n/a|/b", "/a - /b")]
    [TestCase("a.csv", "Redirect URL,Redirect from,Code\n/b,/a,302.0", "/a 302 /b")]
    [TestCase("a.csv", "newUrl,old_url\n/b,/a", "/a - /b")]
    [TestCase("a.csv", "\"/a\"\"b\" , \"301\" ,\"/c,d\"\r/e,410,", "/a\"b 301 /c,d|/e 410 -")]
    [TestCase("a.csv", ",URL,Status\n,/a,404", "/a 404 -")]
    [TestCase("a.csv", "URL\n/a\n/b,301,/c", "/a - -|/b 301 /c")]
    [TestCase("a.csv", "/a,302\u00A0Found,/b\n/c,301\u202F-\u00A0Moved\u00A0Permanently,/d", "/a 302 /b|/c 301 /d")]
    [TestCase("a.csv", "www.example.com/a,example.com/b\n/c,/d", "http://www.example.com/a - example.com/b|/c - /d")]
    [TestCase("a.csv", "example.com\nexample.com/a", "http://example.com - -|http://example.com/a - -")]
    [TestCase("a.tests", "example.com:8080/a 410", "http://example.com:8080/a 410 -")]
    [TestCase("a.tsv", "/a;1,2\t301\t/b\n/c\t\t/d", "/a;1,2 301 /b|/c - /d")]
    [TestCase("unicode.txt", "URL\tTarget\n/a b\t/c", "/a%20b - /c")]
    [TestCase("<stdin>", "/a,/b\n/c,301,/d", "/a - /b|/c 301 /d")]
    [TestCase("a.txt", "/a,/b 301 /c", "/a,/b 301 /c")]
    [TestCase("a.txt", "/a,/b\n/c", "/a,/b - -|/c - -")]
    [TestCase("a.txt", "/a\t\t301\t\t/b", "/a 301 /b")]
    [TestCase("a.txt", "# url, status\n/a 301 /b", "/a 301 /b")]
    [TestCase("a.txt", "/old,new 301 /b", "/old,new 301 /b")]
    [TestCase("a.txt", "http://a.example/old,new", "http://a.example/old,new - -")]
    public void A_file_is_read_in_the_form_that_it_has(string name, string text, string tests)
    {
        TestFile file = TestFile.Parse(text, name);

        Summary(file).Should().Be(tests);
        file.Diagnostics.Should().BeEmpty();
    }

    [TestCase("URL to redirect,New URL", "/a - /b")]
    [TestCase("Redirect URL,Target URL", "/a - /b")]
    [TestCase("Redirect,Destination", "/a - /b")]
    [TestCase("Location,New location", "/a - /b")]
    [TestCase("404 URL,Redirect to", "/a - /b")]
    [TestCase("URL to be redirected,Redirect URL", "/a - /b")]
    [TestCase("New URL,Final URL", "/a - /b")]
    [TestCase("Redirect URL,Ziel", "/a - /b")]
    [TestCase("Quelle,Ziel-URL", "/a - /b")]
    [TestCase("Page,URL", "/a - /b")]
    [TestCase("Target,Redirect", "/b - /a")]
    [TestCase("New URL,URL to redirect", "/b - /a")]
    [TestCase("Ziel,Old URL", "/b - /a")]
    [TestCase("Short URL,Original URL", "/a - /b")]
    [TestCase("Current URL,Where to redirect", "/a - /b")]
    [TestCase("URL,Redirect 404 to", "/a - /b")]
    [TestCase("URL,Replace broken link with", "/a - /b")]
    [TestCase("URL to replace,Replacement", "/a - /b")]
    [TestCase("Pages to move,Redirect URL", "/a - /b")]
    [TestCase("Page,URL to use", "/a - /b")]
    public void The_left_column_is_the_request_unless_the_names_say_otherwise(string header, string test)
    {
        TestFile file = TestFile.Parse($"{header}\n/a,/b", "a.csv");
        string[] names = test.StartsWith("/a", StringComparison.Ordinal) ? header.Split(',') : [.. header.Split(',').Reverse()];

        Summary(file).Should().Be(test);
        file.Notes.Should().Equal($"in a.csv, the request is '{names[0]}', the target '{names[1]}'.");
    }

    [TestCase("Redirects for May\n\nURL,Target\n/a,/b", "/a - /b", "AC7203@1")]
    [TestCase("Alt;Antwort;Ziel\n/a;301;/b", "/a 301 /b", "AC7203@1")]
    [TestCase("#,Old title,Old URL,Note,New URL\n1,Home,/a,\"two\nlines\",/b", "/a - /b", "AC7203@1 AC7203@1 AC7203@1")]
    [TestCase("www.example.com\n/a,/b", "/a - /b", "AC7203@1")]
    [TestCase("URL,Target,Status\n/a,/b,Done\n/c,/d,", "/a - /b|/c - /d", "AC7203@1")]
    [TestCase("Status,From,To,Answer\nDone,/a,/b,301", "/a 301 /b", "AC7203@1")]
    [TestCase("URL,Target,Status\n/a,/b,Done\n/c,/d,1st", "/a - /b|/c - /d", "AC7203@1")]
    [TestCase("URL,Linked from,Status\n/a,/home,404", "/a 404 -", "AC7203@1")]
    [TestCase("Old URL,New URL,yes/no\n/a,/b,no", "/a - /b", "AC7203@1")]
    [TestCase("Site:,example.com\nreport.csv,May\nFrom,To\n/a,/b", "/a - /b", "AC7203@1 AC7203@2")]
    [TestCase("Domain,Path,Target\nexample.com,/a,/b", "/a - /b", "AC7203@1")]
    [TestCase("From,To\nBlog\n/a,/b\nShop,\nFrom,To\n/c,/d", "/a - /b|/c - /d", "AC7204@2 AC7204@4 AC7204@5")]
    [TestCase("/a,/b\n^/c/(.*),/d/$1\n/e/(\\d+),/f/$1\n/g(1),/h", "/a - /b|/g(1) - /h", "AC7204@2 AC7204@3")]
    [TestCase("source,target,regex,code,status\n/a.*,/b,1,301,active\n/c,/d,0,301,active", "/c 301 /d", "AC7203@1 AC7204@2")]
    public void What_a_table_has_besides_tests_gets_a_warning(string text, string tests, string warnings)
    {
        TestFile file = TestFile.Parse(text, "a.csv");

        (Summary(file), file.Diagnostics.Codes()).Should().Be((tests, warnings));
    }

    [TestCase("a.tests", "", "AC7202 1:1")]
    [TestCase("a.tests", "# only this\n\n", "AC7202 1:1")]
    [TestCase("a.tests", "/a 200\nold.html 301 /b", "AC7201 2:1")]
    [TestCase("a.tests", "backup.sql 403", "AC7201 1:1")]
    [TestCase("a.tests", "index.php/blog 200", "AC7201 1:1")]
    [TestCase("a.csv", "From,To\nabout-us,\n/a,/b", "AC7201 2:1")]
    [TestCase("a.tests", "ftp://a/ 200", "AC7201 1:1")]
    [TestCase("a.tests", "/é 30l /b", "AC7201 1:4")]
    [TestCase("a.tests", "/a \\\n  999", "AC7201 2:3")]
    [TestCase("a.tests", "/a 301 /b /c", "AC7201 1:11")]
    [TestCase("a.tests", "/a 410 #gone", "AC7201 1:8")]
    [TestCase("a.tests", "/a 301 \"/b", "AC7201 1:8")]
    [TestCase("a.tests", "Expect 200", "AC7201 1:1")]
    [TestCase("a.tests", "<Request /a>\nExpect 200", "AC1003 1:1")]
    [TestCase("a.tests", "<Request /a>\n<Request /b>\n</Request>", "AC1003 1:1")]
    [TestCase("a.tests", "</Request>", "AC1002 1:1")]
    [TestCase("a.tests", "<>", "AC7201 1:1")]
    [TestCase("a.tests", "<Request /a\n</Request>", "AC7201 1:1")]
    [TestCase("a.tests", "<Request /a /b>\n</Request>", "AC7201 1:10")]
    [TestCase("a.tests", "<Request /a>\n Expcet 200\n</Request>", "AC7201 2:2")]
    [TestCase("a.tests", "<Request /a>\nExpect 200\nExpect 404\n</Request>", "AC7201 3:1")]
    [TestCase("a.tests", "<Request /a>\nHeader A b c\n</Request>", "AC7201 2:1")]
    [TestCase("a.tests", "<Request /a>\nHeader A/ b\n</Request>", "AC7201 2:8")]
    [TestCase("a.tests", "<Request /a>\nClient 10.1\n</Request>", "AC7201 2:8")]
    [TestCase("a.tests", "<Request /a>\nTime 1/2/2030\n</Request>", "AC7201 2:6")]
    [TestCase("a.xlsx", "PK\u0003\u0004\0\0", "AC1008 1:1")]
    [TestCase("a.csv", "URL,Status\n", "AC7202 1:1")]
    [TestCase("a.csv", "old.html,301,/b", "AC7201 1:1")]
    [TestCase("a.csv", "old.html,new.html\n/a,/b", "AC7201 1:1")]
    [TestCase("a.csv", "Old,New\nblog/a,/b", "AC7201 2:1")]
    [TestCase("a.csv", "URL,Status\n/a,30l", "AC7201 2:4")]
    [TestCase("a.csv", "URL,Status\n/a,3.01E+02", "AC7201 2:4")]
    [TestCase("a.csv", "/a,/b\n#N/A,/c", "AC7201 2:1")]
    [TestCase("a.csv", "URL,Target\nhome,start\n/a,/b", "AC7201 2:1")]
    [TestCase("a.csv", "URL,Target\n,/b", "AC7201 2:1")]
    [TestCase("a.csv", "/a,soon,/b", "AC7201 1:4")]
    [TestCase("a.csv", "URL,Target\n/a,/b,c", "AC7201 2:7")]
    [TestCase("a.csv", "/a,\"/b\n/c,/d\n", "AC7201 1:4")]
    public void A_line_that_cannot_be_read_is_an_error_with_its_place(string name, string text, string error)
    {
        Action read = () => TestFile.Parse(text, name);

        read.Should().Throw<ApacheConfException>().Which.Diagnostics
            .Select(found => $"{found.Code} {found.Location.Line}:{found.Location.Column}").Should().Equal(error);
    }

    [Test]
    public void A_file_that_is_missing_or_too_large_is_an_error()
    {
        using TempFolder folder = new();
        LoadOptions small = Lenient with { Limits = new LoadLimits { MaxFileBytes = 4 } };

        TestFile.Load(folder["none"], Lenient).Diagnostics.Codes().Should().Be("AC2001@1");
        TestFile.Load(folder.Path, Lenient).Diagnostics.Codes().Should().Be("AC2002@1");
        TestFile.Load(folder.Write("a", "/a 200"), small).Diagnostics.Codes().Should().Be("AC4001@1");
    }

    [Test]
    public void Any_text_gives_tests_or_an_error()
    {
        string[] parts = ["/a", " ", "301", "\n", "\r", "\\", "\"", "'", "<", ">", "</", "Request", "Expect", ",", ";", "\t", "#", "é", "URL"];
        Random random = new(1);
        for (int i = 0; i < 3000; i++)
        {
            string text = string.Concat(random.GetItems(parts, random.Next(12)));
            TestFile file = TestFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), i % 2 == 0 ? "a" : "a.csv", Lenient);

            (file.Tests.Count > 0 || file.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Error)).Should().BeTrue(text);
        }
    }

    private static string Summary(TestFile file) => string.Join('|', file.Tests.Select(test =>
        $"{test.Request.Url} {(object)test.Expected.Status ?? "-"} {test.Expected.Target ?? "-"}"));
}
