namespace ApacheConf.Tests;

public class CommentedLinesTests
{
    [TestCase("\t#Redirect /a /b\n", "\tRedirect /a /b\n")]
    [TestCase("  # Redirect /a /b", "  Redirect /a /b")]
    [TestCase("#    redirect gone /a\r\n", "    redirect gone /a\r\n")]
    [TestCase("#Redirect /a \\\n#  /b\n", "Redirect /a \\\n  /b\n")]
    [TestCase("# Redirect to https\n#Redirect /a /b\n# Redirect /c /d\n", "# Redirect to https\nRedirect /a /b\n# Redirect /c /d\n")]
    public void A_line_is_turned_on_again(string text, string result)
    {
        ApacheConfig config = Parse(text);

        Directive line = config.Root.CommentedOut("Redirect").First().Uncomment();

        config.NewText().Should().Be(result);
        config.Root.Children.Should().Equal(line);
    }

    [TestCase("Redirect", "# Redirect old pages")]
    [TestCase("Redirect", "# Redirect /old to /new")]
    [TestCase("Redirect", "# Redirect: sends clients elsewhere")]
    [TestCase("ServerName", "# ServerName gives the name")]
    [TestCase("Include", "# Include generic snippets")]
    [TestCase("Allow", "# Allow TRACE method")]
    [TestCase("Use", "# Use name-based virtual hosting")]
    [TestCase("Listen", "# Listen directives: Listen 443")]
    [TestCase("Listen", "# Listen")]
    [TestCase("Options", "#Options for this folder")]
    [TestCase("Require", "# Require authentication everywhere.")]
    [TestCase("Directory", "# <Directory> sections follow\n# </Directory>")]
    [TestCase("Directory", "#<Directory />\nA\n#</Directory>")]
    [TestCase("ServerName", "#<VirtualHost *>\n#ServerName a\n#</VirtualHost>")]
    [TestCase("ServerName", "<VirtualHost *>\n#ServerName a\n</VirtualHost>")]
    [TestCase("ServerName", "##ServerName a")]
    public void A_sentence_or_a_line_of_another_level_is_passed_over(string name, string text) =>
        Parse(text).Root.CommentedOut(name).Should().BeEmpty();

    [Test]
    public void A_section_comes_back_as_it_was_commented_out()
    {
        const string Text = "A\n  <S x>\n    # why\n\n    <S y>\nB \\\n   b\n    </S>\n  </S>\nC\n";
        ApacheConfig config = Parse(Text);
        config.Root.First("S").CommentOut();
        config.Reload();

        config.Root.CommentedOut("s").Should().ContainSingle().Which.Uncomment();

        config.NewText().Should().Be(Text);
        config.Root.Descendants().Lines().Should().Equal("A", "S|x", "S|y", "B|b", "C");
    }

    [TestCase("AddLanguage", "# AddLanguage it .it\n", "AddLanguage it .it\n")]
    [TestCase("ServerAlias", "# ServerAlias www.a.example.\n", "ServerAlias www.a.example.\n")]
    [TestCase("S", "#<S>\n# Allow everybody in here\n# Require all granted\n#</S>\n", "<S>\n# Allow everybody in here\n Require all granted\n</S>\n")]
    public void A_value_is_no_sentence_and_a_sentence_stays_a_comment(string name, string text, string result)
    {
        ApacheConfig config = Parse(text);

        config.Root.CommentedOut(name).Single().Uncomment();

        config.NewText().Should().Be(result);
    }

    [Test]
    public void Included_files_are_searched_by_arguments_also_where_they_hold_only_comments()
    {
        ApacheConfig config = Mock("A\nInclude m\nB\n", "m", "#LoadModule a_module a.so\n#LoadModule ssl_module ssl.so\n").Load();

        CommentedDirective found = config.Root.CommentedOut("LoadModule", "ssl_module").Single();
        found.Uncomment();

        $"{found} {found.Location.Line}".Should().Be("LoadModule ssl_module ssl.so 2");
        config.Root.Children.Select(line => line.Name).Should().Equal("A", "Include", "LoadModule", "B");
        config.Preview().HasModule("ssl_module").Should().BeTrue();
        found.Invoking(again => again.Uncomment()).Should().Throw<InvalidOperationException>();
    }
}
