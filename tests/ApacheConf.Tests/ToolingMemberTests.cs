using System.IO.Abstractions.TestingHelpers;
using System.Text;
using System.Text.Json;

namespace ApacheConf.Tests;

/// <summary>The members with which a program shows or moves a configuration, as the command does.</summary>
public class ToolingMemberTests
{
    [TestCase("A plain 'two words' \"\"", "plain", "\"two words\"", "\"\"")]
    [TestCase("RewriteRule a\\ b \"c d\"", "a\\ b", "\"c d\"")]
    [TestCase("<Files \"a>b\">\n</Files>", "\"a>b\"")]
    public void Arguments_are_quoted_by_the_rules_of_their_directive(string text, params string[] quoted) =>
        ApacheConfig.Parse(text).Root.FirstChild.QuotedArguments.Should().Equal(quoted);

    [Test]
    public void An_inclusion_has_the_content_that_was_read()
    {
        byte[] bytes = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("A é\r\n")];
        ApacheConfig config = ApacheConfig.Parse(new MemoryStream(bytes));
        config.Root.Add("B");

        config.Inclusions[0].Bytes.ToArray().Should().Equal(bytes);
        config.Inclusions[0].Text.Should().Be("A é\r\n");
    }

    [Test]
    public void Json_is_written_in_parts_and_has_what_the_members_give()
    {
        string host = "<VirtualHost *>\n\tErrorLog ${D}/e.log\n  Header set \\\n A 'é\\''\n</VirtualHost>\n";
        Directive root = Parse("Define D logs\n" + string.Concat(Enumerable.Repeat(host, 2000))).Effective;
        using MemoryStream stream = new();
        using Utf8JsonWriter writer = new(stream);

        root.WriteJson(writer);
        writer.BytesPending.Should().BeLessThan((int)stream.Length / 4);
        writer.Flush();

        using JsonDocument json = JsonDocument.Parse(stream.ToArray());
        json.RootElement.GetProperty("children")[1999].GetProperty("children").EnumerateArray()
            .Select(line => $"{line.GetProperty("line")}-{line.GetProperty("endLine")} "
                + string.Join('|', line.GetProperty("args").EnumerateArray()) + " "
                + string.Join('|', line.GetProperty("originalArgs").EnumerateArray()))
            .Should().Equal("9998-9998 /etc/httpd/logs/e.log ${D}/e.log", "9999-10000 set|A|é' set|A|é'");
    }

    [TestCase(0, 10)]
    [TestCase(255, 10)]
    [TestCase(256, 10)]
    [TestCase(4, 65_533)]
    [TestCase(4, 65_534)]
    public void A_line_of_any_indent_and_length_keeps_its_text_and_column(int indent, int length)
    {
        string value = new('x', length);
        Directive line = Parse($"\n{new string(' ', indent)}A {value} \r\n").Root.FirstChild;

        line.Value.Should().Be(value);
        line.Location.Should().Be(new SourceLocation("<input>", 2, indent + 1));
    }

    [Test]
    public void Mapped_folders_move_paths_after_an_earlier_hook()
    {
        LoadOptions options = new()
        {
            FileSystem = new MockFileSystem(),
            ServerRoot = "/etc/httpd",
            PostTransformPath = context => context.Path.Replace("/old", "/srv", StringComparison.Ordinal),
        };
        options = options.WithMappedFolders([new("/srv", "/copy"), new("/srv/deep/", "/other")]);
        const string Text = "DocumentRoot /old/a\nDocumentRoot /srv/deep/b\nDocumentRoot /srv\nDocumentRoot /srv2";

        ApacheConfig.Parse(Text, options).Root.Children.Select(line => line.Arguments[0])
            .Should().Equal("/copy/a", "/other/b", "/copy", "/srv2");
    }
}
