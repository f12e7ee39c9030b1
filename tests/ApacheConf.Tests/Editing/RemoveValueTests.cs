namespace ApacheConf.Tests;

public class RemoveValueTests
{
    [TestCase("ServerAlias a  \"b\" c\n", "A", "ServerAlias  \"b\" c\n")]
    [TestCase("ServerAlias a b a\n", "a", "ServerAlias b\n")]
    [TestCase("ServerAlias a\n", "a", "")]
    [TestCase("ServerAlias ${X} b\n", "${X}", "ServerAlias b\n")]
    [TestCase("AddType a/b .b .c\n", ".b", "AddType a/b .c\n")]
    [TestCase("AddType a/b .b\n", ".b", "")]
    [TestCase("Require not ip 10 11\n", "11", "Require not ip 10\n")]
    [TestCase("Require ip 10\n", "10", "")]
    [TestCase("Allow from a\n", "a", "")]
    [TestCase("UserDir disabled root\n", "root", "")]
    [TestCase("LoadFile a.so b.so\n", "/etc/httpd/a.so", "LoadFile b.so\n")]
    [TestCase("<VirtualHost *:80 *:81>\n</VirtualHost>\n", "*:81", "<VirtualHost *:80>\n</VirtualHost>\n")]
    public void One_value_goes_and_an_empty_list_takes_its_line_along(string before, string value, string after)
    {
        ApacheConfig config = Parse(before);

        config.Root.FirstChild.RemoveValue(value).Should().BeTrue();

        config.GetChanges().Single().NewText.Should().Be(after);
    }

    [TestCase("AddType a/b .b .c\n", "a/b")]
    [TestCase("Alias /a /b\n", "/a")]
    [TestCase("Require all granted\n", "granted")]
    [TestCase("<VirtualHost *:80>\n</VirtualHost>\n", "*:80")]
    public void An_argument_that_the_line_needs_stays(string text, string value)
    {
        ApacheConfig config = Parse(text);

        config.Root.FirstChild.Invoking(line => line.RemoveValue(value)).Should().Throw<ApacheConfException>();

        config.GetChanges().Should().BeEmpty();
    }

    [TestCase("${X}", "ServerAlias c")]
    [TestCase("a", "ServerAlias b c")]
    [TestCase("c", "ServerAlias ${X}")]
    public void A_variable_of_two_values_stays_unless_one_of_them_goes(string value, string after)
    {
        ApacheConfig config = Parse("Define X \"a b\"\nServerAlias ${X} c\n");

        config.Root.First("ServerAlias").RemoveValue(value);

        config.GetChanges().Single().NewText.Should().EndWith($"\n{after}\n");
    }

    [Test]
    public void A_value_that_is_not_there_changes_nothing()
    {
        ApacheConfig config = Parse("DirectoryIndex a b\n");

        config.Root.FirstChild.RemoveValue("A").Should().BeFalse();

        config.GetChanges().Should().BeEmpty();
    }
}
