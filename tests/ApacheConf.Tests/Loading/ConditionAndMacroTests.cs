namespace ApacheConf.Tests;

public class ConditionAndMacroTests
{
    [Test]
    public void Root_says_of_each_node_whether_it_is_active() =>
        Parse("<IfDefine X>\n<IfDefine !X>\nA\n</IfDefine>\n</IfDefine>\n<IfDefine !X>\nB\n</IfDefine>\n").Root.Descendants().Select(node => node.IsActive)
            .Should().Equal(false, false, false, true, true);

    [TestCase("rewrite")]
    [TestCase("rewrite_module")]
    [TestCase("mod_rewrite.c")]
    public void An_option_names_a_module_in_any_spelling(string name)
    {
        ApacheConfig config = Parse("PerlModule My::App\nDefine A\n", name);

        new[] { "rewrite_module", "mod_rewrite.c", "My::App", "rewrite", "ssl_module" }.Select(config.HasModule).Should().Equal(true, true, true, false, false);
        new[] { "A", "a" }.Select(config.IsDefined).Should().Equal(true, false);
    }

    [Test]
    public void AssumeAllModules_serves_a_lone_site_file() =>
        ApacheConfig.Parse("<IfModule any.c>\nA\n</IfModule>\n<IfModule !ssl_module>\nB\n</IfModule>\n", new LoadOptions { AssumeAllModules = true })
            .Effective.Children.Lines().Should().Equal("A");

    [TestCase("<IfVersion => 2>\n</IfVersion>", "AC3005@1")]
    [TestCase("<IfVersion 2.x>\n</IfVersion>", "AC3005@1")]
    [TestCase("<IfVersion ~ (>\n</IfVersion>", "AC3005@1")]
    [TestCase("<IfModule>\n</IfModule>", "AC3005@1")]
    [TestCase("Error stop\n<IfDefine X>\nError no\n</IfDefine>", "AC3003@1")]
    [TestCase("Define a:b c\nDefine\nLoadModule a", "AC3002@1 AC3002@2 AC3002@3")]
    [TestCase("<Macro M $a $a>\n</Macro>\n", "AC3002@1")]
    [TestCase("<Macro M>\n", "AC1003@1")]
    [TestCase("<Macro M $a>\n</Macro>\nUse M \"\"\nMacroIgnoreEmptyArgs\nUse M ''\n", "AC3106@3")]
    [TestCase("<Macro M>\n<A>\n</Macro>\nMacroIgnoreBadNesting\n<Macro N>\n<A>\n</Macro>\n", "AC3107@1")]
    [TestCase("<Macro M>\n</Macro>\n<Macro m>\n</Macro>\n", "AC3108@3")]
    [TestCase("<Macro M>\n</Macro>\nUse M\nLost", "AC3109@4")]
    [TestCase("<Macro M>\n</Macro>\nUse M\nHalf \\\n lost", "AC3109@4")]
    [TestCase("=pod\n=cut\n", "AC3007@1")]
    public void Faults_are_reported_at_their_line(string text, string codes) => Parse(text, "macro").Diagnostics.Codes().Should().Be(codes);

    [Test]
    public void A_macros_line_has_its_place_in_the_macro_and_its_Use_as_origin()
    {
        Directive item = Parse("<Macro M $a>\n# note\n  Item $a\n</Macro>\nUse M 1\n", "macro").Effective.Children.Single();

        (item.Location.Line, item.Origin.Location.Line).Should().Be((3, 5));
        item.Arguments.Should().Equal("1");
        item.OriginalArguments.Should().Equal("$a");
    }

    [TestCase("Use M 1 2\n", "AC3102@4", "<input>:1")]
    [TestCase("Use M 1\n", "AC3103@2", "<input>:1")]
    [TestCase("UndefMacro M\nUse M 1\n", "AC3101@5", "<input>:4")]
    public void A_macro_error_names_both_places(string use, string codes, string other)
    {
        ApacheConfig config = Parse("<Macro M $a>\nUse M $a\n</Macro>\n" + use, "macro");

        config.Diagnostics.Codes().Should().Be(codes);
        config.Diagnostics[0].Message.Should().Contain(other);
    }

    [Test]
    public void Without_mod_macro_Use_stays_and_the_body_is_no_configuration()
    {
        ApacheConfig config = Parse("<Macro M>\n<VirtualHost *>\n</VirtualHost>\n</Macro>\nUse M\n");

        config.Effective.Descendants().Lines().Should().Equal("Macro|M", "Use|M");
        config.Diagnostics.Single().Message.Should().Contain("add macro to LoadOptions.Modules");
    }

    [TestCase("<Perl>\n  <STDIN>;\n# x\n</Perl>\nA\n", "  <STDIN>;\n# x\n")]
    [TestCase("<LuaHookFixups f>\nreturn 1 < 2\n</luahookfixups>\nA\n", "return 1 < 2\n")]
    [TestCase("<IfDefine X>\n<Perl>\nListen 1\n<b>\n</b>\n</Perl>\n</IfDefine>\nA\n", "Listen 1\n<b>\n</b>\n")]
    public void A_body_that_is_not_directives_is_kept_whole(string text, string body)
    {
        ApacheConfig config = Parse(text, "perl", "lua");
        Directive section = config.Root.Descendants().Single(node => node.RawBody is not null);

        (section.RawBody, section.Children.Count, config.Root.Children[^1].Name).Should().Be((body, 0, "A"));
        config.Diagnostics.Should().BeEmpty();
    }

    [Test]
    public void Pod_and_the_text_after_END_are_skipped() =>
        Parse("A\n=pod\n</x>\n=over to apache\nB\n=back\nC\n=cut\nD\n__END__\n<E\n", "perl").Root.Children.Lines().Should().Equal("A", "B", "D");
}
