using System.IO.Abstractions.TestingHelpers;
using System.Text;
using CsCheck;

namespace ApacheConf.Tests;

public class SavedFormTests
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252);

    private static readonly Gen<string> Configuration = Gen.OneOf(
        "Item \"café – €\" x", "# déjà vu", "", "<Box a>\n\tInner \\\n  b\n</Box>", "Define V é", "Use2 ${V}", "<IfDefine V>\n  On\n</IfDefine>")
        .Array[1, 8].Select(lines => "First\n" + string.Join('\n', lines) + "\nLast\n");

    public static IEnumerable<TestCaseData> Forms() =>
        from encoding in new (string Name, Encoding Codec, bool Mark)[]
        {
            ("UTF-8", Encoding.UTF8, false), ("UTF-8 with a mark", Encoding.UTF8, true), ("Windows-1252", Windows1252, false), ("UTF-32", Encoding.UTF32, true),
            ("UTF-16LE", Encoding.Unicode, true), ("UTF-16BE", Encoding.BigEndianUnicode, true), ("bare UTF-16LE", Encoding.Unicode, false), ("bare UTF-16BE", Encoding.BigEndianUnicode, false),
        }
        from ends in new (string Name, Func<string, string> Change)[]
        {
            ("LF", text => text), ("CRLF", text => text.Replace("\n", "\r\n")), ("CR", text => text.Replace('\n', '\r')),
            ("mixed", text => text.Replace("t\n", "t\r\n")), ("no final newline", text => text[..^1]),
        }
        select new TestCaseData((Func<string, byte[]>)(text => [.. encoding.Mark ? encoding.Codec.GetPreamble() : [], .. encoding.Codec.GetBytes(ends.Change(text))]))
            .SetArgDisplayNames($"{encoding.Name}, {ends.Name}");

    [TestCaseSource(nameof(Forms))]
    public void Every_saved_form_reads_alike(Func<string, byte[]> save) => Configuration.SampleSeeded(
        text => Describe(Load(save(text)).Root).Should().Equal(Describe(Parse(text).Root)), 20);

    [TestCaseSource(nameof(Forms))]
    public void In_every_saved_form_add_then_remove_restores_the_bytes(Func<string, byte[]> save) => Configuration.SampleSeeded(
        text =>
        {
            MockFileSystem files = Mock("");
            files.File.WriteAllBytes(Main, save(text));
            ApacheConfig config = files.Load();
            Directive[] added = [config.Root.Add("New", "é b"), config.Root.FirstChild.InsertBefore("New"), .. config.Root.FindDown("Box").ToList().Select(box => box.AddSection("New"))];
            config.Save();
            files.Load().Root.Descendants().Lines().Should().Equal(config.Root.Descendants().Lines());

            Array.ForEach(added, directive => directive.Remove());
            config.Save();
            files.File.ReadAllBytes(Main).Should().Equal(save(text));
        },
        20);

    [TestCase("EFBBBF410A", "AC1007@1")]
    [TestCase("FFFE41000A00", "AC1007@1")]
    [TestCase("410D420D", "AC1007@1")]
    [TestCase("410D", "")]
    [TestCase("4120E90A", "")]
    [TestCase("623056494D20392E300000000010", "AC1008@1")]
    public void A_form_that_httpd_cannot_read_is_reported(string hex, string codes) => Load(Convert.FromHexString(hex)).Diagnostics.Codes().Should().Be(codes);

    [Test]
    public void One_file_may_mix_UTF8_lines_with_Windows_1252_lines() =>
        Load([.. Encoding.UTF8.GetBytes("A é\n"), .. Windows1252.GetBytes("B é€\n")]).Root.Children.Lines().Should().Equal("A|é", "B|é€");

    [Test]
    public void A_named_code_page_applies_only_to_files_that_are_not_UTF8()
    {
        Encoding japanese = CodePagesEncodingProvider.Instance.GetEncoding(932);
        MockFileSystem files = Mock("A 表\nInclude b\n");
        files.File.WriteAllBytes("/etc/httpd/b", japanese.GetBytes("B 表\nC\n"));

        ApacheConfig config = files.Load(Lenient with { Encoding = japanese });

        config.Effective.Children.Lines().Should().Equal("A|表", "B|表", "C");
        config.Diagnostics.Single().Message.Should().Contain("backslash");
    }

    [Test]
    public void Any_bytes_give_a_tree_or_diagnostics()
    {
        Gen<byte[]> piece = Gen.OneOf(
            Gen.Byte.Array[0, 3],
            Gen.OneOf("\n", "\\", "<", "</", ">", "\"", "${", "}", " ", "Include ", "Define ", "<Macro m $a>\n", "</Macro>\n", "Use m ", "<IfVersion ", "<Perl>\n", "=pod\n", "*").Select(Encoding.UTF8.GetBytes));
        piece.Array[0, 40].SampleSeeded(
            pieces =>
            {
                ApacheConfig config = Load([.. pieces.SelectMany(bytes => bytes)], "macro", "perl");
                System.Text.Json.JsonDocument.Parse(config.Root.ToJson()).Dispose();
                config.Effective.ToString().Should().NotBeNull();
                config.Diagnostics.Should().NotContain(found => found.Location.Line < 1 || found.Location.Column < 1);
            },
            3000);
    }

    private static ApacheConfig Load(byte[] bytes, params string[] modules) => ApacheConfig.Parse(new MemoryStream(bytes), Lenient with { Modules = modules, FileSystem = Mock("") });

    private static IEnumerable<string> Describe(Directive root) => root.Descendants().Select(node => $"{new[] { node }.Lines()[0]} {node.Location} {node.Location.EndLine} {node.IsActive}");
}
