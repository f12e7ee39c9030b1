namespace ApacheConf.Tests;

/// <summary>How new lines are indented and quoted, and where none can go.</summary>
public class InsertionTests
{
    [TestCase("<A>\n   B\n      C\n</A>\n", "      New")]
    [TestCase("<A>\n   Include a.conf\n</A>\n", "   New")]
    [TestCase("<Z>\n\tB\n</Z>\n  <A>\n  </A>\n", "  \tNew")]
    public void A_line_is_indented_like_the_last_of_its_section_in_that_file(string text, string line)
    {
        ApacheConfig config = Mock(text, "a.conf", "\t\tInner\n").Load();

        config.Root.First("A").Add("New");

        config.GetChanges().Single().NewText.Split('\n').Should().Contain(line);
    }

    [Test]
    public void A_line_at_the_top_level_is_indented_like_the_last_one() =>
        After("  A\n", root => root.Add("B")).Should().Be("  A\n  B\n");

    [TestCase("B\n\nC", "  B\n\n  C\n")]
    [TestCase("B\n<Perl>\n1;\n</Perl>", "  B\n  <Perl>\n1;\n  </Perl>\n")]
    [TestCase("xPerl", "  xPerl\n")]
    public void Empty_lines_and_code_are_not_indented(string text, string added) =>
        After("<A>\n  X\n</A>\n", root => root.First("A").AddText(text)).Should().Be($"<A>\n  X\n{added}</A>\n");

    [TestCase("\t", "B\nC", "\tB\n\tC\n")]
    [TestCase("\t", "        B\n        C", "\tB\n\tC\n")]
    [TestCase("\t", "<B>\n  <C>\n    D \\\n  d\n  </C>\n</B>", "\t<B>\n\t\t<C>\n\t\t\tD \\\n  d\n\t\t</C>\n\t</B>\n")]
    [TestCase("  ", "\t<B>\n\t\tC\n\t</B>", "  <B>\n    C\n  </B>\n")]
    [TestCase("  ", "# b\n  B\n      C", "  # b\n  B\n      C\n")]
    public void Text_of_several_lines_gets_the_indentation_of_its_section(string indent, string text, string added) =>
        After($"<A>\n{indent}X\n</A>\n", root => root.First("A").AddText(text)).Should().Be($"<A>\n{indent}X\n{added}</A>\n");

    [TestCase("# BEGIN x\nA\n# END x\n# b\nB\n", "# BEGIN x\nA\n# END x\nNew\n# b\nB\n")]
    [TestCase("# php -- BEGIN h\n# php -- END h\nB\n", "# php -- BEGIN h\n# php -- END h\nNew\nB\n")]
    [TestCase("# BEGIN x\n# END x\n# BEGIN y\nB\n# END y\n", "# BEGIN x\n# END x\nNew\n# BEGIN y\nB\n# END y\n")]
    [TestCase("# The END is near\nB\n", "New\n# The END is near\nB\n")]
    public void A_line_before_another_stays_out_of_the_block_above(string text, string result) =>
        After(text, root => root.First("B").InsertBefore("New")).Should().Be(result);

    [TestCase("A", "'a", "\"'a\"")]
    [TestCase("A", "#a", "\"#a\"")]
    [TestCase("A", "\"a", "\"\\\"a\"")]
    [TestCase("A", "a b\\", "\"a b\\\\\"")]
    [TestCase("A", "a\\d b", "\"a\\d b\"")]
    [TestCase("A", "", "\"\"")]
    [TestCase("RewriteRule", "", "\"\"")]
    [TestCase("RewriteRule", "a\\\\b", "a\\\\b")]
    [TestCase("RewriteRule", "a\\\\ b\\", "\"a\\\\ b\\\"")]
    [TestCase("RewriteRule", "\"a", "'\"a'")]
    public void An_argument_gets_the_quotes_that_it_needs_and_reads_back(string name, string value, string spelt)
    {
        string text = After("\n", root => root.Add(name, value, "end"));

        text.Should().Be($"\n{name} {spelt} end\n");
        Parse(text).Root.FirstChild.Arguments.Should().Equal(value, "end");
    }

    [TestCase("\"a'")]
    [TestCase("'a\"")]
    [TestCase("a\"'\\")]
    public void What_mod_rewrite_could_not_read_back_is_refused(string value) =>
        Parse("").Root.Invoking(root => root.Add("RewriteRule", value)).Should().Throw<ArgumentException>();

    [Test]
    public void A_rewrite_rule_keeps_its_single_quotes() =>
        After("RewriteRule 'a' b\n", root => root.FirstChild.SetArguments("c", "b")).Should().Be("RewriteRule 'c' b\n");

    [Test]
    public void Nothing_goes_beside_a_line_of_a_macro()
    {
        Directive made = Parse("<Macro M>\nMade\n</Macro>\nUse M\n", "macro").Root.Children.Single(line => line.Is("Made"));

        made.Invoking(line => line.InsertBefore("A")).Should().Throw<ApacheConfException>();
        made.Invoking(line => line.InsertAfter("A")).Should().Throw<ApacheConfException>();
    }

    [Test]
    public void Nothing_goes_after_a_section_that_is_not_closed()
    {
        Directive root = Parse("<A>\nB\n").Root;

        root.FirstChild.Invoking(open => open.InsertAfter("C")).Should().Throw<ApacheConfException>();
        root.Invoking(top => top.Add("C")).Should().Throw<ApacheConfException>();
    }

    [Test]
    public void Added_text_gives_its_own_lines_and_not_those_of_a_macro() =>
        Parse("<Macro M>\nMade\n</Macro>\n", "macro").Root.AddText("Use M").Lines().Should().Equal("Use|M");

    [Test]
    public void A_lookup_finds_a_line_that_was_added_after_it_first_ran()
    {
        Directive root = Parse("A 1\n").Root;
        root.Lookup("A").Should().HaveCount(1);

        root.Add("A", "2");

        root.Lookup("A").Lines().Should().Equal("A|1", "A|2");
    }

    private static string After(string text, Action<Directive> edit)
    {
        ApacheConfig config = Parse(text, "perl");
        edit(config.Root);
        return config.GetChanges().Single().NewText;
    }
}
