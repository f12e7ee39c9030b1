using System.IO.Abstractions.TestingHelpers;
using System.Text;

namespace ApacheConf.Tests;

public class EditTests
{
    private static IEnumerable<TestCaseData> Edits() =>
    [
        Case("add follows the last child", "<S>\r\n\t\tA\r\n\r\n</S>\r\n", root => root.First("S").Add("B", "x y"), "<S>\r\n\t\tA\r\n\r\n\t\tB \"x y\"\r\n</S>\r\n"),
        Case("add to an empty section uses the file's indent", "<T>\n\t<S>\n\t</S>\n</T>\n", root => root.First("S").AddSection("U", "a>b").Add("B"), "<T>\n\t<S>\n\t\t<U \"a>b\">\n\t\t\tB\n\t\t</U>\n\t</S>\n</T>\n"),
        Case("add after no final newline", "A", root => root.Add("B"), "A\nB\n"),
        Case("add after a final backslash", "A \\", root => root.Add("B"), "A \\ \nB\n"),
        Case("add after a final backslash and half a CRLF", "H\nA \\\r", root => root.Add("B"), "H\nA \\\r \nB\n"),
        Case("add after an open continuation", "A \\\n", root => root.Add("B"), "A \\\n\nB\n"),
        Case("add before __END__", "A\n__END__\nx\n", root => root.Add("B"), "A\nB\n__END__\nx\n"),
        Case("insert before keeps the comment with its line", "# a\n  A\n", root => root.First("A").InsertBefore("B"), "  B\n# a\n  A\n"),
        Case("insert after a section", " <S>\n </S>\nA\n", root => root.First("S").InsertAfter("B"), " <S>\n </S>\n B\nA\n"),
        Case("parsed text is indented, but not its continuations", "<S>\n  A\n</S>\n", root => root.First("S").AddText("# c\nB \"x\\\ny\"\r\nC \\"), "<S>\n  A\n  # c\n  B \"x\\\ny\"\n  C \\ \n</S>\n"),
        Case("a changed argument keeps its quotes and neighbours", "a   'x'\t\\\n   y  \n", root => root.First("A").SetArguments("z", "y"), "a   'z'\t\\\n   y  \n"),
        Case("a variable and a relative path survive", "Define L logs\nCustomLog ${L}/a  common\n", root => root.Set("CustomLog", "/etc/httpd/logs/a", "combined"), "Define L logs\nCustomLog ${L}/a  combined\n"),
        Case("a variable of two words survives", "Define L \"a b\"\nX ${L} c\n", root => root.Set("X", "a", "b", "d"), "Define L \"a b\"\nX ${L} d\n"),
        Case("an argument is dropped from a continued list", "X a \\\n  b \\\n  c\n", root => root.Set("X", "a", "c"), "X a \\\n  c\n"),
        Case("words that touched are parted", "X \"a\"b\n", root => root.Set("X", "c", "d", "b"), "X c d b\n"),
        Case("an unclosed quote is closed", "X \"a b\n", root => root.Set("X", "a b", "c"), "X \"a b\" c\n"),
        Case("a header gains an argument", "<S>\n</S>\n", root => root.First("S").SetArguments("a\\"), "<S \"a\\\\\">\n</S>\n"),
        Case("a header's name stays apart from a remark", "<S a># c\n</S>\n", root => root.First("S").SetArguments(), "<S ># c\n</S>\n"),
        Case("mod_rewrite's quoting", "", root => root.Add("RewriteRule", "^a\\\\ b c", "say \"x\"", "[L]"), "RewriteRule \"^a\\\\ b c\" 'say \"x\"' [L]\n"),
        Case("a protected final space is not left to be trimmed", "", root => root.Add("RewriteCond", "a", "b\\ "), "RewriteCond a \"b\\ \"\n"),
        Case("set takes the last active one", "Dav 1\n<IfDefine !X>\nDav 2\n</IfDefine>\n<IfDefine X>\nDav 3\n</IfDefine>\n<S>\nDav 4\n</S>\n", root => root.Set("dav", "9"), "Dav 1\n<IfDefine !X>\nDav 9\n</IfDefine>\n<IfDefine X>\nDav 3\n</IfDefine>\n<S>\nDav 4\n</S>\n"),
        Case("set keeps other variables and headers", "SetEnv A 1\nSetEnv B 1\nHeader set X 1\n", root => root.Set("SetEnv", "A", "2").Parent.Set("Header", "set", "Y", "2"), "SetEnv A 2\nSetEnv B 1\nHeader set X 1\nHeader set Y 2\n"),
        Case("of lines that all count, set takes the one that starts alike", "CustomLog a x\nCustomLog b x\n", root => root.Set("CustomLog", "a", "y"), "CustomLog a y\nCustomLog b x\n"),
        Case("of lines that all count, set overwrites none on a guess", "Listen 80\nListen 443\n", root => root.Set("Listen", "80").Parent.Set("Listen", "81"), "Listen 80\nListen 443\nListen 81\n"),
        Case("set keeps another type", "AddType a/b .b\n", root => root.Set("AddType", "a/c", ".c").Parent.Set("AddType", "a/b", ".d"), "AddType a/b .d\nAddType a/c .c\n"),
        Case("set replaces the only one", "Listen 80\nLogLevel warn\nLogLevel ssl:info\n", root => root.Set("Listen", "81").Parent.Set("LogLevel", "info"), "Listen 81\nLogLevel info\nLogLevel ssl:info\n"),
        Case("set keeps a header for other requests", "Header set X a env=A\nHeader set X b env=B\n", root => root.Set("Header", "set", "X", "c", "env=A"), "Header set X c env=A\nHeader set X b env=B\n"),
        Case("set knows the short forms", "ProxyPass http://a/ retry=0\nRedirect 301 /a\n", root => root.Set("ProxyPass", "http://b/", "retry=0").Parent.Set("Redirect", "301", "/b"), "ProxyPass http://b/ retry=0\nRedirect 301 /b\n"),
        Case("a remark that httpd ignores stays", "RewriteRule a b [L] # it's kept\n", root => root.Set("RewriteRule", "a", "c", "[L]"), "RewriteRule a c [L] # it's kept\n"),
        Case("a variable is quoted where it would split", "Define X \"a b\"\nA 1\n", root => root.Set("A", "${X}").Parent.Add("B", "${X}", "${Y}"), "Define X \"a b\"\nA \"${X}\"\nB \"${X}\" ${Y}\n"),
        Case("rename changes both tags", "<files  a>\n</FILES> # end\n", root => root.First("Files").Rename("FilesMatch"), "<FilesMatch  a>\n</FilesMatch> # end\n"),
        Case("remove leaves the comment", "# c\n<S>\n A \\\n b\n</S>\nB\n", root => root.First("S").Remove(), "# c\nB\n"),
        Case("a stray CR does not become a line end", "A\nB \r x", root => root.First("A").Remove(), "B \r x\n"),
        Case("add after a chain that a comment mark has cut", "A\\\\\n\\\n\nx", root => root.FirstChild.InsertAfter("B").Parent.FirstChild.CommentOut(), "# A\\\\\n# \\\n\n# x\nB\n"),
        Case("comment out", " <S>\n   A \\\n b\n\n </S>\n", root => root.First("S").CommentOut(), " # <S>\n #   A \\\n # b\n\n # </S>\n"),
        Case("remove while enumerating", "A\nA\n<S>\nA\n</S>\nB\n", root => RemoveEach(root.FindDown("A")), "<S>\n</S>\nB\n"),
    ];

    private static IEnumerable<TestCaseData> Refusals() =>
    [
        Refusal<ArgumentException>("a line break", root => root.Add("A", "x\nListen 1")),
        Refusal<ArgumentException>("a carriage return", root => root.First("A").SetArguments("x\ry")),
        Refusal<ArgumentException>("a name with a space", root => root.Add("A b")),
        Refusal<ArgumentException>("a name that is a tag", root => root.First("A").Rename("</S>")),
        Refusal<ArgumentException>("__END__", root => root.Add("__END__")),
        Refusal<ArgumentException>("a character outside the code page", root => root.First("A").SetArguments("表")),
        Refusal<ArgumentException>("what mod_rewrite cannot read", root => root.Add("RewriteRule", "\" '", "-")),
        Refusal<ApacheConfException>("text that does not balance", root => root.AddText("B\n<S>")),
        Refusal<ApacheConfException>("text that hides the rest", root => root.First("A").InsertTextBefore("=pod")),
        Refusal<ApacheConfException>("a child of a directive", root => root.First("A").Add("B")),
        Refusal<ApacheConfException>("a child of a macro's body", root => root.First("Macro").Add("B")),
        Refusal<InvalidOperationException>("the root itself", root => root.Remove()),
    ];

    [TestCaseSource(nameof(Edits))]
    public void An_edit_changes_only_its_own_bytes_and_the_tree_at_once(string before, Action<Directive> edit, string after)
    {
        ApacheConfig config = Parse(before, "perl");

        edit(config.Root);

        config.GetChanges().Should().ContainSingle().Which.Should().BeEquivalentTo(new { OldText = before, NewText = after });
        config.Root.Descendants().Lines().Should().Equal(Parse(after, "perl").Root.Descendants().Lines());
    }

    [TestCaseSource(nameof(Refusals))]
    public void A_refused_edit_changes_nothing(Type exception, Action<Directive> edit)
    {
        ApacheConfig config = ApacheConfig.Parse(new MemoryStream(Encoding.Latin1.GetBytes("A é\n<Macro M>\n</Macro>\n")));

        Assert.Throws(exception, () => edit(config.Root));

        config.GetChanges().Should().BeEmpty();
        config.Root.Descendants().Lines().Should().Equal("A|é", "Macro|M");
    }

    [TestCase("A C:\\a\\\\\nB\n", "y", "A y\nB\n")]
    [TestCase("A x \\\n  z\\\\\r\nB\n", "x", "A x\r\nB\n")]
    public void A_doubled_backslash_goes_with_its_argument_before_2_4(string before, string argument, string after)
    {
        ApacheConfig config = ApacheConfig.Parse(before, Lenient with { ServerVersion = new Version(2, 2) });

        config.Root.Set("A", argument);

        config.GetChanges().Should().ContainSingle().Which.NewText.Should().Be(after);
    }

    [Test]
    public void A_name_with_an_unclosed_quote_takes_no_arguments() =>
        Parse("\"A x\n").Root.FirstChild.Invoking(line => line.SetArguments("y")).Should().Throw<ApacheConfException>().WithMessage("*quote that is never closed*");

    [Test]
    public void A_macros_line_cannot_be_edited_but_its_Use_can_go()
    {
        ApacheConfig config = Parse("<Macro M>\nA\n</Macro>\nUse M\n", "macro");

        config.Root.Invoking(root => root.First("A").Remove()).Should().Throw<ApacheConfException>().WithMessage("*macro at <input>:2*Use at <input>:4*");
        config.Root.First("Use").Remove();
        config.Root.Descendants().Lines().Should().Equal("Macro|M");
    }

    [Test]
    public void A_file_that_is_included_twice_has_one_text()
    {
        ApacheConfig config = Mock("Define V 1\nInclude a\nDefine V 2\nInclude ./a\n", "a", "A x\nGone\n").Load();

        config.Root.First("A").SetArguments("${V}").InsertAfter("B", "${V}");
        config.Root.First("Gone").Remove();

        config.Root.FindDown("A", "B", "Gone").Lines().Should().Equal("A|1", "B|1", "A|2", "B|2");
        config.GetChanges().Should().ContainSingle().Which.Should().BeEquivalentTo(new { File = "/etc/httpd/a", NewText = "A ${V}\nB ${V}\n" });
    }

    [Test]
    public void A_main_file_that_includes_itself_gets_a_new_line_in_both_readings()
    {
        ApacheConfig config = Mock("<IfDefine !ONCE>\nDefine ONCE\nInclude httpd.conf\n</IfDefine>\n").Load();

        config.Root.Add("A");
        config.Root.Add("B");

        config.Root.Descendants().Lines().Should().Equal(config.Preview().Root.Descendants().Lines());
        config.Root.FindDown("A", "B").Lines().Should().Equal("A", "B", "A", "B");
    }

    [TestCase("EFBBBF4120FF20780A", "EFBBBF4120FF20790A")]
    [TestCase("41208120780A", "41208120790A")]
    [TestCase("FFFE4100200000D8200078000A00", "FFFE4100200000D8200079000A00")]
    public void Bytes_that_could_not_be_decoded_stay(string before, string after)
    {
        ApacheConfig config = ApacheConfig.Parse(new MemoryStream(Convert.FromHexString(before)));

        config.Root.FirstChild.SetArguments(config.Root.FirstChild.Arguments[0], "y");

        Convert.ToHexString(config.GetChanges()[0].NewBytes.Span).Should().Be(after);
    }

    [Test]
    public void Nothing_is_added_after_half_a_character() =>
        ApacheConfig.Parse(new MemoryStream(Convert.FromHexString("FFFE41000A0000"))).Root.Invoking(root => root.Add("B")).Should().Throw<ApacheConfException>();

    [Test]
    public void Effective_and_locations_catch_up_at_Reload_and_Preview_shows_them_sooner()
    {
        MockFileSystem files = Mock("A 1\n");
        ApacheConfig config = files.Load();
        config.Effective.Invoking(top => top.FirstChild.Remove()).Should().Throw<InvalidOperationException>();

        config.Effective.FirstChild.Source.SetArguments("2").InsertBefore("B");

        config.Effective.Children.Lines().Should().Equal("A|1");
        config.Preview().Effective.Children.Lines().Should().Equal("B", "A|2");
        config.Save();
        config.Root.Add("Unsaved");
        config.Reload().Effective.Children.Select(node => $"{node.Name}@{node.Location.Line}").Should().Equal("B@1", "A@2");
    }

    [Test]
    public void A_new_file_can_be_written_from_nothing()
    {
        MockFileSystem files = Mock("");
        ApacheConfig config = ApacheConfig.Create("/etc/httpd/new.conf", new LoadOptions { FileSystem = files });
        config.Root.AddSection("VirtualHost", "*:80").Add("ServerName", "a.example");
        config.Save();
        config.Root.Add("Listen", "80");
        config.Save();

        files.File.ReadAllText("/etc/httpd/new.conf").Should().Be("<VirtualHost *:80>\n    ServerName a.example\n</VirtualHost>\nListen 80\n");
        config.Reload().Effective.Children.Should().HaveCount(2);
    }

    private static void RemoveEach(IEnumerable<Directive> query)
    {
        foreach (Directive directive in query)
        {
            directive.Remove();
        }
    }

    private static TestCaseData Case(string name, string before, Action<Directive> edit, string after) => new TestCaseData(before, edit, after).SetArgDisplayNames(name);

    private static TestCaseData Refusal<T>(string name, Action<Directive> edit) => new TestCaseData(typeof(T), edit).SetArgDisplayNames(name);
}
