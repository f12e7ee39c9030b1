namespace ApacheConf.Directives.Tests;

public class HeaderRuleTests
{
    [TestCase("Header Always SET X-A: \"a b\"", "Set X-A always [a b]")]
    [TestCase("Header onsuccess unset X-A early", "Unset X-A early []")]
    [TestCase("RequestHeader append X-A café env=!B", "Append X-A request [café] !B")]
    [TestCase("Header edit* Location ^http: https: \"expr=%{HTTPS} == 'on'\"", "EditAll Location [https:] ^http: %{HTTPS} == 'on'")]
    [TestCase("Header set X-A expr=%{REQUEST_URI}", "Set X-A [expr=%{REQUEST_URI}] %{REQUEST_URI}")]
    public void A_line_is_taken_apart(string line, string expected)
    {
        HeaderRule rule = Parse(line).Effective.FirstChild.As<HeaderRule>();
        object[] parts =
        [
            rule.Action, rule.Name, rule.IsAlways ? "always" : null, rule.IsRequest ? "request" : null, rule.IsEarly ? "early" : null,
            $"[{rule.Value}]", rule.Pattern, rule.ValueExpression,
            rule.Condition is { IsNegated: true } ? "!" + rule.Condition.Variable : rule.Condition?.Expression,
        ];

        string.Join(' ', parts.Where(part => part is not null)).Should().Be(expected);
    }

    [Test]
    public void The_rules_in_force_come_in_merge_order() =>
        Parse("<Location /a>\nHeader set X 3\n</Location>\n<Location /b>\nHeader set X 4\n</Location>\nHeader set X 1")
            .Resolve(new Uri("http://x/a")).All<HeaderRule>().Select(rule => rule.Value).Should().Equal("1", "3");
}
