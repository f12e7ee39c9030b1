using System.Text;
using System.Xml;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>Writes results as JUnit XML, within the strict schema of Jenkins's xUnit plugin.</summary>
internal static class JUnitReport
{
    public static string Of(TestReport report)
    {
        using MemoryStream stream = new();
        XmlWriterSettings settings = new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) };
        using (XmlWriter xml = XmlWriter.Create(stream, settings))
        {
            StartCounted(xml, "testsuites", "apacheconf", report.Results);
            foreach (IGrouping<TestFile, TestResult> file in report.Results.GroupBy(result => result.File))
            {
                StartCounted(xml, "testsuite", file.Key.Path, [.. file]);
                xml.WriteAttributeString("file", Allowed(file.Key.Path));
                foreach (TestResult result in file)
                {
                    WriteCase(xml, result);
                }

                xml.WriteEndElement();
            }
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    private static void StartCounted(XmlWriter xml, string element, string name, IReadOnlyList<TestResult> results)
    {
        xml.WriteStartElement(element);
        xml.WriteAttributeString("name", Allowed(name));
        xml.WriteAttributeString("tests", Numbers.Text(results.Count));
        xml.WriteAttributeString("failures", Numbers.Text(results.Count(result => !result.Passed)));
        xml.WriteAttributeString("errors", "0");
    }

    // CI services tell tests apart by name, and one URL may have several tests.
    private static void WriteCase(XmlWriter xml, TestResult result)
    {
        RequestTest test = result.Test;
        xml.WriteStartElement("testcase");
        xml.WriteAttributeString("name", Allowed($"{result.Request} (line {Numbers.Text(test.Location.Line)})"));
        xml.WriteAttributeString("classname", Allowed(Path.GetFileName(test.Location.File)));
        if (!result.Passed)
        {
            IReadOnlyList<Undecided> doubts = result.Response.Undecided;
            IEnumerable<object> reasons = doubts.Count > 0 ? doubts : result.DecidedBy;
            xml.WriteStartElement("failure");
            xml.WriteAttributeString("message", Allowed(string.Join("; ", result.Failures)));
            xml.WriteString(Allowed(string.Join('\n', reasons.Prepend(result))));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    // XML has no way to write most control characters.
    private static string Allowed(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune));
}
