namespace ApacheConf.Tests;

public class BlockTests
{
    private const string WordPress = """
        Options -Indexes

        # BEGIN WordPress
        # What stands between "BEGIN WordPress" and "END WordPress" is generated.
        <IfModule mod_rewrite.c>
        RewriteRule . /index.php [L]
        </IfModule>

        # END WordPress
        """;

    [Test]
    public void A_block_of_WordPress_is_read_replaced_and_removed()
    {
        ApacheConfig config = ApacheConfig.Parse(WordPress, new LoadOptions { IsHtaccess = true });

        config.Root.GetBlock("WordPress").Should().StartWith("# What stands").And.EndWith("</IfModule>\n\n");
        config.Root.SetBlock("WordPress", "A 1").Lines().Should().Equal("A|1");

        config.NewText().Should().Be("Options -Indexes\n\n# BEGIN WordPress\nA 1\n# END WordPress");
        config.Root.Children.Lines().Should().Equal("Options|-Indexes", "A|1");
        config.Root.RemoveBlock("WordPress").Should().BeTrue();
        config.NewText().Should().Be("Options -Indexes\n\n");
        config.Root.RemoveBlock("WordPress").Should().BeFalse();
        config.Root.GetBlock("WordPress").Should().BeNull();
    }

    [Test]
    public void A_block_of_Ansible_has_its_markers_at_the_margin()
    {
        ApacheConfig config = Parse("<S>\r\n  A\r\n# BEGIN ANSIBLE MANAGED BLOCK\r\n  B\r\n# END ANSIBLE MANAGED BLOCK\r\n</S>\r\n");
        Directive section = config.Root.First("S");

        section.GetBlock("ANSIBLE MANAGED BLOCK").Should().Be("  B\n");
        section.SetBlock("ANSIBLE MANAGED BLOCK", "  C\n");

        config.NewText().Should().Be("<S>\r\n  A\r\n# BEGIN ANSIBLE MANAGED BLOCK\r\n  C\r\n# END ANSIBLE MANAGED BLOCK\r\n</S>\r\n");
    }

    [Test]
    public void Each_section_has_blocks_of_its_own_and_a_true_condition_is_part_of_it()
    {
        ApacheConfig config = Parse("<S>\n\t<IfDefine !X>\n\t\t# BEGIN P\n\t\t# END P\n\t</IfDefine>\n</S>\n<T>\n</T>");

        config.Root.First("S").SetBlock("P", "A\n");
        config.Root.First("T").SetBlock("P", "<U>\n  B\n</U>\n");
        config.Root.SetBlock("P", "");

        config.NewText().Should().Be(
            "<S>\n\t<IfDefine !X>\n\t\t# BEGIN P\n\t\tA\n\t\t# END P\n\t</IfDefine>\n</S>\n<T>\n\t# BEGIN P\n\t<U>\n\t  B\n\t</U>\n\t# END P\n</T>\n# BEGIN P\n# END P\n");
        config.Root.First("A").Parent.Name.Should().Be("IfDefine");
    }

    [Test]
    public void A_name_is_matched_whole() =>
        Parse("# BEGIN P 2\nA\n# END P 2\n# BEGIN p\n# END p\n").Root.GetBlock("P").Should().BeNull();

    [TestCase("# BEGIN P\nA\n", 1, "END marker is missing")]
    [TestCase("A\n# END P\n", 2, "BEGIN marker is missing")]
    [TestCase("# BEGIN P\n# BEGIN P\n# END P\n", 2, "second BEGIN")]
    [TestCase("# BEGIN P\n# END P\n# END P\n", 3, "second END")]
    [TestCase("# BEGIN P\n# END P\n# BEGIN P\n# END P\n", 3, "second BEGIN")]
    [TestCase("# END P\n# BEGIN P\n", 1, "comes first")]
    [TestCase("# BEGIN P\n<S>\n# END P\n</S>\n", 1, "END marker is missing")]
    [TestCase("# BEGIN P\n<IfDefine !X>\n# END P\n</IfDefine>\n", 3, "two sections")]
    [TestCase("# BEGIN P\nA \\\n# END P\n", 1, "END marker is missing")]
    [TestCase("# BEGIN P\n# BEGIN Q\n# END P\n# END Q\n", 2, "only one marker of the block 'Q'")]
    public void A_faulty_marker_is_an_error_and_nothing_changes(string text, int line, string fault)
    {
        ApacheConfig config = Parse(text);
        Action[] edits = [() => config.Root.SetBlock("P", "B\n"), () => config.Root.RemoveBlock("P")];

        edits.Should().AllSatisfy(edit =>
            edit.Should().Throw<ApacheConfException>().WithMessage($"*{fault}*").Which.Diagnostics.Codes().Should().Be($"AC5015@{line}"));
        config.GetChanges().Should().BeEmpty();
    }

    [TestCase("P", "# END P\n")]
    [TestCase("P", "<S>\n")]
    [TestCase("P\nInclude /etc/passwd", "A\n")]
    [TestCase("P\\", "A\n")]
    [TestCase(" ", "A\n")]
    public void What_would_break_the_block_is_refused(string name, string text)
    {
        ApacheConfig config = Parse("# BEGIN P\nOld\n# END P\n");

        Assert.Catch(() => config.Root.SetBlock(name, text)).Should().Match(fault => fault is ArgumentException || fault is ApacheConfException);

        config.GetChanges().Should().BeEmpty();
        config.Root.Children.Lines().Should().Equal("Old");
    }

    [Test]
    public void A_final_backslash_does_not_swallow_the_marker()
    {
        ApacheConfig config = Parse("");

        config.Root.SetBlock("P", "A b\\");

        config.Preview().Root.GetBlock("P").Should().Be("A b\\ \n");
    }
}
