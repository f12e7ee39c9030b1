namespace ApacheConf.Directives.Tests;

public class SetEnvIfRuleTests
{
    [TestCase("SetEnvIf Request_URI ^/a A B=$1 !C", "Request_URI ^/a False  A=1 B=$1 C=")]
    [TestCase("BrowserMatchNoCase bot A", "User-Agent bot True  A=1")]
    [TestCase("SetEnvIfExpr \"-R '10.1'\" A=b", "  False -R '10.1' A=b")]
    public void A_line_is_taken_apart(string line, string expected)
    {
        SetEnvIfRule rule = Parse(line).Effective.FirstChild.As<SetEnvIfRule>();
        string variables = string.Join(' ', rule.Variables.Select(pair => $"{pair.Key}={pair.Value}"));

        $"{rule.Attribute} {rule.Pattern} {rule.IgnoresCase} {rule.Expression} {variables}".Should().Be(expected);
    }
}
