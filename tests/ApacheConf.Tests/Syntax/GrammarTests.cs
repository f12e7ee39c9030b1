namespace ApacheConf.Tests;

public class GrammarTests
{
    [TestCase("A x\\\\\nB y\n", "A|x\\", "B|y")]
    [TestCase("A x\\\n y\n", "A|x|y")]
    [TestCase("A x\\\\\\\nB\n", "A|x\\", "B")]
    public void Before_2_4_two_backslashes_end_the_line(string text, params string[] lines) =>
        ApacheConfig.Parse(text, new LoadOptions { ServerVersion = new(2, 2) }).Root.Children.Lines().Should().Equal(lines);

    [Test]
    public void After_two_backslashes_an_empty_line_continues_too() => Parse("A x\\\\\n\ny\nB\n").Root.Children.Lines().Should().Equal("A|xy", "B");

    [TestCase("A x\\\r\ny\r\nB\r\n", "A|xy", "B")]
    [TestCase("A x\\\n\nB\n", "A|x", "B")]
    [TestCase("A x\\\\\ny\nB\n", "A|x\\y", "B")]
    [TestCase("A x\\", "A|x\\")]
    [TestCase("A a>b c\n", "A|a>b|c")]
    [TestCase("A> b\n", "A|b")]
    [TestCase("A/b> c\n", "A/b>|c")]
    [TestCase("A \"a\\\"b\" \"c d\n", "A|a\"b|c d")]
    [TestCase("RewriteRule a\\\\b \"c\\\\d\"\n", "RewriteRule|a\\\\b|c\\\\d")]
    public void Line_ends_brackets_and_backslashes_are_read_as_httpd_does(string text, params string[] lines) =>
        Parse(text).Root.Children.Lines().Should().Equal(lines);

    [Test]
    public void A_node_knows_its_place_its_text_and_its_comments()
    {
        Directive item = Parse("Define V \"1 2\"\n# apart\n\n# one\n#two\n\t Item  \"a b\" \\\n   ${V}\n").Root.First("item");

        item.Location.Should().BeEquivalentTo(new { File = "<input>", Line = 6, Column = 3, EndLine = 7 });
        item.Arguments.Should().Equal("a b", "1", "2");
        item.OriginalArguments.Should().Equal("a b", "${V}");
        item.Value.Should().Be("\"a b\"    1 2");
        item.Comments.Should().Equal("one", "two");
    }

    [TestCase("<A>\n</B>\nC\n", "AC1001@2")]
    [TestCase("<A>\n</B>\n</A>\n", "AC1001@2")]
    [TestCase("<A>\n<B>\n</A>\n", "AC1001@3")]
    [TestCase("</A>\n", "AC1002@1")]
    [TestCase("X\n<A>\n<B>\n</B>\n", "AC1003@2")]
    [TestCase("<A x\n</A>\n", "AC1004@1")]
    [TestCase("<A> # why\n</A>\n", "AC1004@1")]
    [TestCase("<A>\n</A\n", "AC1004@2")]
    [TestCase("<A>\n</ A>\n", "AC1004@2")]
    [TestCase("<IfDefine !X>\n</IfDefine> # end\n", "AC1004@2")]
    [TestCase("<IfDefine X>\n</IfDefine> # end\n", "")]
    [TestCase("<IfDefine !X>\n<A>\n", "AC1005@1 AC1005@2")]
    [TestCase("<IfDefine X>\n", "AC1003@1")]
    [TestCase("\"\" Timeout 5\n", "AC1009@1")]
    [TestCase("</A>\nInclude none\n<B x\n</B>\n<C>\n", "AC1002@1 AC2001@2 AC1004@3 AC1003@5")]
    public void Each_fault_gets_one_diagnostic(string text, string codes) => Parse(text).Diagnostics.Codes().Should().Be(codes);

    [TestCase("A \u201Cb c\u201D\n", "AC1006@1")]
    [TestCase("A \"b c\u201D\n", "AC1006@1")]
    [TestCase("A\u00A0b\n", "AC1006@1")]
    [TestCase("Options \u2013Indexes\n", "AC1006@1")]
    [TestCase("A\n\uFEFFB\n", "AC1006@2")]
    [TestCase("A \"it\u2019s \u201Cfine\u201D\u00A0!\" l\u2019eau\n# \u201Cnote\u201D\n", "")]
    public void Pasted_characters_get_a_warning_where_they_look_wrong(string text, string codes) => Parse(text).Diagnostics.Codes().Should().Be(codes);

    [Test]
    public void An_error_throws_with_every_diagnostic()
    {
        ApacheConfException thrown = Assert.Throws<ApacheConfException>(() => ApacheConfig.Parse("A ${X}\n</B>\n</C>\n"));

        thrown.Diagnostics.Codes().Should().Be("AC3001@1 AC1002@2 AC1002@3");
        thrown.Message.Should().StartWith("<input>:2:1: error AC1002: ");
        thrown.Diagnostics[0].Location.Column.Should().Be(3);
    }

    [Test]
    public void A_large_file_reads_as_its_parts_do()
    {
        const string Part = "<A \\\n x>\n  # note\n\n  B \"y z\"\r\n</A>\n";
        ApacheConfig config = Parse(string.Concat(Enumerable.Repeat(Part, 30_000)) + "End");

        config.Root.Descendants().Lines().Should().Equal(Enumerable.Repeat<string[]>(["A|x", "B|y z"], 30_000).SelectMany(pair => pair).Append("End"));
        config.Root.First("End").Location.Line.Should().Be(180_001);
    }

    [TestCase("< Files x>\n</Files>\n", "AC1001@2")]
    [TestCase("<\tFiles x>\n", "AC1003@1")]
    [TestCase("<IfDefine X>\n< Files x>\n</Files>\n</IfDefine>\n", "AC1001@3")]
    public void A_space_after_the_bracket_is_named(string text, string codes)
    {
        IReadOnlyList<Diagnostic> found = Parse(text).Diagnostics;

        found.Codes().Should().Be(codes);
        found[0].Message.Should().EndWith("Remove the space.").And.NotContain("</>");
    }
}
