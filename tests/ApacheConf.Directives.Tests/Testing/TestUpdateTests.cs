using System.Text;

namespace ApacheConf.Directives.Tests;

/// <summary>Writing answers into test files.</summary>
public class TestUpdateTests
{
    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode,
        new UnicodeEncoding(false, false), Encoding.UTF32, Encoding.Latin1,
    ];

    [TestCase("a", "# é\n/old.html\n\n  /offers  \n/new.html", "# é\n/old.html 301 /new.html\n\n  /offers 410  \n/new.html 200 /new.html")]
    [TestCase("a", "/old.html?é   302\t'/é'  \n/old.html 301\n", "/old.html?é   301\t'/new.html?é'  \n/old.html 301\n")]
    [TestCase("a", "/offers?é  301  /é\n/docs/a%20b.html\n", "/offers?é  410\n/docs/a%20b.html 200 \"/docs/a b.html\"\n")]
    [TestCase("a", "/old.html \\\n  302 \\\n  /a\n/offers \\\n 3\\\n01\n", "/old.html \\\n  301 \\\n  /new.html\n/offers \\\n 410\n")]
    [TestCase("a", "<Request /offers>\n\tUser é\n</Request>\n", "<Request /offers>\n\tUser é\n\tExpect 410\n</Request>\n")]
    [TestCase("a", " <Request /old.html>\n </Request>", " <Request /old.html>\n     Expect 301 /new.html\n </Request>")]
    [TestCase(
        "a",
        "<Request /new.html>\nexpect  404\nExpectHeader  Cache-Control  no\nExpectHeader A b\nExpectNoHeader X-Frame-Options\n</Request>",
        "<Request /new.html>\nexpect  200 /new.html\nExpectHeader  Cache-Control  \"max-age=60, public\"\nExpectNoHeader A\n"
        + "ExpectHeader X-Frame-Options DENY\n</Request>")]
    [TestCase("a.csv", "URL\n/old.html\n/offers,\n", "URL\n/old.html,301,/new.html\n/offers,410\n")]
    [TestCase("a.csv", "/old.html;/é\n/offers;/a\n", "/old.html;/new.html\n/offers;;410\n")]
    [TestCase(
        "a.csv",
        "To;Note;From;Code\n\"/é\";\"é\né\"; /old.html ;301,0\n;;/old.html?a,b\n",
        "To;Note;From;Code\n\"/new.html\";\"é\né\"; /old.html ;301,0\n\"/new.html?a,b\";;/old.html?a,b;301\n")]
    [TestCase("a.tsv", "From\tTo\n/old.html\t/é\n/older.html", "From\tTo\n/old.html\t/new.html\n/older.html\t/old.html")]
    public void An_update_changes_no_other_byte_in_any_saved_form(string name, string before, string after)
    {
        using TempFolder folder = new();
        foreach (Encoding encoding in Encodings)
        {
            foreach (string lineEnd in new[] { "\n", "\r\n", "\r" })
            {
                string path = folder.Write(name, Saved(before, encoding, lineEnd));

                Run(path).Update().Failed.Should().Be(0);

                File.ReadAllBytes(path).Should().Equal(Saved(after, encoding, lineEnd), encoding.WebName);
                Run(path).Failed.Should().Be(0);
            }
        }
    }

    [Test]
    public void A_sheet_whose_columns_could_be_the_other_way_round_is_not_written()
    {
        const string Sheet = "Redirect,URL\n/a,/old.html\n";
        using TempFolder folder = new();

        Run(folder.Write("a.csv", Sheet)).Update().Failed.Should().Be(1);

        folder.Read("a.csv").Should().Be(Sheet);
    }

    [Test]
    public void A_target_that_the_encoding_lacks_is_escaped()
    {
        using TempFolder folder = new();
        ApacheConfig config = ApacheConfig.Load(folder.Write(".htaccess", "RewriteEngine On\nRewriteRule ^a$ я.html\n"));
        Simulator lone = config.CreateSimulator(new SimulatorOptions { AssumePages = true });
        string path = folder.Write("a", Encoding.Latin1.GetBytes("# é\n/a\n"));

        lone.Test([TestFile.Load(path)]).Update();

        File.ReadAllText(path, Encoding.Latin1).Should().Be("# é\n/a 200 /%d1%8f.html\n");
        lone.Test([TestFile.Load(path)]).Passed.Should().Be(1);
    }

    [TestCase("a", "<Request /new.html>\nHeader Range bytes=0-1\n</Request>\n")]
    [TestCase("a", "<Request /new.html>\nExpect 404\nExpectNoHeader Server\n</Request>\n")]
    [TestCase("a.csv", "From,To\n/offers,/a\n")]
    public void A_test_that_cannot_hold_the_answer_stays_failed(string name, string text)
    {
        using TempFolder folder = new();

        Run(folder.Write(name, text)).Update().Failed.Should().Be(1);

        folder.Read(name).Should().Be(text);
    }

    [Test]
    public void Nothing_is_saved_where_one_file_has_changed_meanwhile()
    {
        using TempFolder folder = new();
        TestReport report = Run(folder.Write("a", "/offers\n"), folder.Write("b", "/offers\n"));
        folder.Write("b", "/other\n");

        report.Invoking(stale => stale.Update()).Should().Throw<ApacheConfException>();

        (folder.Read("a"), folder.Read("b")).Should().Be(("/offers\n", "/other\n"));
    }

    private static TestReport Run(params string[] paths) => TestRunTests.Server.Test(paths.Select(path => TestFile.Load(path)));

    private static byte[] Saved(string text, Encoding encoding, string lineEnd) =>
        [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
}
