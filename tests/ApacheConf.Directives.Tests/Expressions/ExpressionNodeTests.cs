namespace ApacheConf.Directives.Tests;

public class ExpressionNodeTests
{
    [Test]
    public void A_condition_is_a_tree()
    {
        ExpressionNode tree = TreeOf("%{http_host} = 'a' and not -f %{REQUEST_FILENAME} and req('B') !~ m#^/c#i");

        tree.Operands.Should().HaveCount(3);
        tree.DescendantsAndSelf().Select(node => $"{node.Kind} {node.Value}".Trim()).Should().Equal(
            "And", "Comparison ==", "Variable HTTP_HOST", "Text a", "Not", "Test -f", "Variable REQUEST_FILENAME",
            "Match !~", "Function req", "Text B", "Pattern ^/c");
        tree.DescendantsAndSelf().Last().IgnoresCase.Should().BeTrue();
    }

    [TestCase("true or false and (true or false)", "true || (false && (true || false))")]
    [TestCase("!(1 lt 2)", "!(1 -lt 2)")]
    [TestCase("'a%{HTTPS}$1' . toupper('b') in {'c','d'}", "'a' . %{HTTPS} . $1 . toupper('b') in { 'c', 'd' }")]
    [TestCase("%{REQUEST_URI} =~ m|/#|", "%{REQUEST_URI} =~ m%/#%")]
    [TestCase(@"'é\'\\\t1\%{a}' -strmatch '\351'", @"'é\'\\\11\61\%{a}' -strmatch '\351'")]
    [TestCase("'a' in PeerExtList('b')", "'a' in peerextlist('b')")]
    public void It_prints_as_text_that_gives_the_same_tree(string written, string printed)
    {
        TreeOf(written).ToString().Should().Be(printed);
        TreeOf(printed).ToString().Should().Be(printed);
    }

    [Test]
    public void A_long_chain_is_walked_and_printed_without_recursion()
    {
        string chain = string.Join(" || ", Enumerable.Repeat("-n %{HTTPS}", 20_000));

        TreeOf(chain).ToString().Should().Be(chain);
    }

    [Test]
    public void The_sections_that_a_request_took_are_in_force() =>
        Parse("<If \"%{REQUEST_URI} == '/a'\">\n</If>\n<Else>\nSetEnv A 1\n</Else>").Resolve(new Uri("http://x/b")).All<IfSection>()
            .Single().Should().Match<IfSection>(section => section.IsAlternative && section.Expression == null);

    private static ExpressionNode TreeOf(string text) => Parse($"Require expr {text}").Effective.FirstChild.As<RequireRule>().Expression;
}
