using System.IO.Compression;

namespace ApacheConf.Directives.Tests;

/// <summary>Reading tests from .xlsx files.</summary>
public class WorkbookTests
{
    private static readonly string Saved = Fixture("testing/redirects.xlsx");

    [Test]
    public void Each_visible_sheet_of_URLs_is_read_with_its_own_rows()
    {
        TestFile file = TestFile.Load(Saved);

        file.Tests.Select(test => $"{Path.GetFileName(test.Location.ToString())} {test.Request.Url} {test.Expected}").Should().Equal(
            "redirects.xlsx[Pages]:4 /old.html 301 /new.html",
            "redirects.xlsx[Pages]:5 /old.html#top 301 /new.html",
            "redirects.xlsx[Pages]:7 /menu 302 /café",
            "redirects.xlsx[Gone]:1 /offers 410");
        file.Diagnostics.Select(found => found.Message).Should().ContainMatch("*'Notes'*no URL*").And.ContainMatch("*'Draft'*hidden*");
    }

    [TestCase("""<c r="C1" t="e"><f>NA()</f><v>#N/A</v></c>""", "301 #N/A")]
    [TestCase("""<c r="C1"><f>A1</f><v></v></c>""", "301 #NOVALUE!")]
    [TestCase("""<c r="C1" t="str"><f>A1</f><v>/b</v></c>""", "301 /b")]
    [TestCase("""<c r="C1" t="str"><f>""</f><v></v></c>""", "301")]
    public void A_formula_that_failed_is_not_taken_for_an_empty_cell(string cell, string expected)
    {
        using MemoryStream workbook = WithLastSheet(
            $"""<row r="1"><c r="A1" t="str"><v>/a</v></c><c r="B1"><v>301</v></c>{cell}</row>""");

        TestFile.Read(workbook).Tests[^1].Expected.ToString().Should().Be(expected);
    }

    [Test]
    public void A_sheet_of_failed_formulas_is_an_error()
    {
        using MemoryStream workbook = WithLastSheet("""<row r="1"><c r="A1"><f>B1</f><v></v></c></row>""");

        TestFile.Read(workbook, "a", Lenient).Diagnostics.Codes().Should().Contain("AC7201@1");
    }

    [Test]
    public void A_damaged_or_oversized_workbook_is_an_error()
    {
        byte[] whole = File.ReadAllBytes(Saved);
        LoadOptions small = Lenient with { Limits = new LoadLimits { MaxFileBytes = whole.Length } };

        CodesOf(new MemoryStream(whole[..^100]), Lenient).Should().Be("AC1008@1");
        CodesOf(WithLastSheet("<row"), Lenient).Should().Be("AC1008@1");
        CodesOf(WithLastSheet("""<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"""), Lenient).Should().Be("AC1008@1");
        CodesOf(new MemoryStream(whole), small).Should().Be("AC1008@1");

        static string CodesOf(Stream stream, LoadOptions options) => TestFile.Read(stream, "a", options).Diagnostics.Codes();
    }

    [Test]
    public void A_workbook_is_never_updated()
    {
        using TempFolder folder = new();
        string copy = folder.Write("a.xlsx", File.ReadAllBytes(Saved));
        TestReport report = Parse("DocumentRoot /etc/httpd").CreateSimulator().Test([TestFile.Load(copy)]);

        report.Invoking(failed => failed.Update()).Should().Throw<ApacheConfException>().WithMessage("*never written*");
        File.ReadAllBytes(copy).Should().Equal(File.ReadAllBytes(Saved));
    }

    // The fixture, with other rows in its last visible sheet of tests.
    private static MemoryStream WithLastSheet(string rows)
    {
        const string Name = "xl/worksheets/sheet2.xml";
        MemoryStream stream = new();
        stream.Write(File.ReadAllBytes(Saved));
        using (ZipArchive zip = new(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(Name).Delete();
            using StreamWriter sheet = new(zip.CreateEntry(Name).Open());
            sheet.Write($"""<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{rows}</sheetData></worksheet>""");
        }

        stream.Position = 0;
        return stream;
    }
}
