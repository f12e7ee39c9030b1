using System.Net;

namespace ApacheConf.Directives.Tests;

public class RequirementTests
{
    private static readonly string[] OuterRules =
    [
        "", "Require all granted", "Require ip 10.1", "Order deny,allow\nDeny from all\nAllow from 10.2", "Deny from 10.1\nRequire valid-user",
    ];

    private static readonly string[] InnerRules =
    [
        "", "Require all denied", "Satisfy Any", "Order allow,deny\nAllow from 10.1\nSatisfy any", "AuthMerging And\nRequire user ann",
        "AuthMerging Or\nRequire ip 10.2\nRequire local", "<Limit POST>\nRequire valid-user\nDeny from all\n</Limit>",
        "<RequireAll>\n<Limit POST>\nRequire user ann\n</Limit>\nRequire not ip 10.1\n</RequireAll>",
        "<RequireAll>\nRequire all granted\n<RequireNone>\nRequire ip 10.2\n</RequireNone>\n</RequireAll>",
    ];

    [Test]
    public void The_tree_has_both_kinds_of_rules()
    {
        Requirement access = AccessAt("Require all granted", "Order allow,deny\nDeny from all\nAllow from 10.1 .example.com env=!BAD");

        access.Should().BeOfType<RequirementGroup>().Which.Kind.Should().Be(RequirementGroupKind.All);
        OrderRule old = (OrderRule)access.Members[0];
        (old.AllowsByDefault, old.Denies.Single().IsForAll, ((RequireRule)access.Members[1]).GrantsAll).Should().Be((false, true, true));
        ClientRule allow = old.Allows.Single();
        $"{allow.Subnets.Single()} {allow.HostNames.Single()} {allow.Conditions.Single().Variable}".Should().Be("10.1.0.0/16 .example.com BAD");
    }

    [TestCase("10", "10.0.0.0/8", 8)]
    [TestCase("192.0.2.7/255.255.255.0", "192.0.2.0/24", 24)]
    [TestCase("10.0.0.1/255.0.0.255", "10.0.0.1/255.0.0.255", null)]
    [TestCase("2001:DB8::/32", "2001:db8::/32", 32)]
    public void A_subnet_is_parsed(string word, string text, int? length)
    {
        Subnet subnet = ((RequireRule)AccessAt("", $"Require ip {word}")).Subnets.Single();

        (subnet.ToString(), subnet.PrefixLength, subnet.Contains(subnet.Address)).Should().Be((text, length, true));
    }

    [Test]
    public void With_no_rule_for_the_method_all_is_granted() =>
        AccessAt("Require all denied", "<Limit POST>\nRequire valid-user\n</Limit>").Should().BeOfType<RequireRule>().Which.GrantsAll.Should().BeTrue();

    [TestCase("Deny from 10.1", "Require all granted", "Order deny,allow|Deny from 10.1")]
    [TestCase("Require ip 10.1", "Require all denied", "Require ip 10.1|# And after an internal redirect:|Require all denied")]
    [TestCase("Require all granted", "Require ip 10.1", "Require ip 10.1")]
    public void The_rules_of_every_round_count(string first, string second, string expected)
    {
        ApacheConfig config = Parse($"""
            DocumentRoot /srv
            <Directory /srv>
            RewriteEngine On
            RewriteRule ^a$ /b
            </Directory>
            <Location /a>
            {first}
            </Location>
            <Location /b>
            {second}
            </Location>
            """);

        string.Join('|', config.Resolve(new Uri("http://x/a")).Access.ToString().Split('\n').Where(line => line != "Require all granted")).Should().Be(expected);
    }

    [TestCase("<If \"-R '10.1'\">\nRequire all denied\n</If>", 1)]
    [TestCase("<If \"-n req('X-Key')\">\n</If>\n<Else>\nRequire all denied\n</Else>", 1)]
    [TestCase("<If \"-R '10.1'\">\nHeader set A b\n</If>", 0)]
    [TestCase("<If \"%{HTTP_HOST} == 'a'\">\nRequire all denied\n</If>", 0)]
    public void Rules_that_hang_on_the_client_are_a_doubt(string lines, int doubts) =>
        Server(lines, "").Resolve(new Uri("http://x/")).Undecided.Count(doubt => doubt.Code == UndecidedCodes.User).Should().Be(doubts);

    [Test]
    public void The_serializer_writes_a_tree_with_its_subnets() =>
        System.Text.Json.JsonSerializer.Serialize(AccessAt("Require ip 10.1", "Allow from 10.2")).Should().ContainAll("\"10.1.0.0/16\"", "\"10.2.0.0/16\"");

    [Test]
    public void The_old_rules_print_with_their_limits() =>
        Server("Order deny,allow\n<Limit POST>\nDeny from all\n</Limit>", "").Effective.FindDown<OrderRule>().Single().ToString()
            .Should().Be("Order deny,allow\n<Limit POST>\nDeny from all\n</Limit>");

    [Test]
    public void The_printed_tree_alone_answers_as_all_the_rules_do(
        [ValueSource(nameof(OuterRules))] string outer, [ValueSource(nameof(InnerRules))] string inner)
    {
        foreach (string method in new[] { "GET", "POST" })
        {
            ApacheConfig printed = Server(AccessAt(outer, inner, method).ToString(), "");
            SimulatedRequest[] requests =
            [
                .. from client in new[] { "10.1.0.1", "10.2.0.1", "127.0.0.1", "203.0.113.9" }
                   from user in new[] { null, "ann", "bob" }
                   select new SimulatedRequest("/a/b") { Method = method, Client = IPAddress.Parse(client), User = user },
            ];

            Statuses(printed, requests).Should().Equal(Statuses(Server(outer, inner), requests)).And.NotContainNulls();
        }
    }

    private static int?[] Statuses(ApacheConfig config, SimulatedRequest[] requests) =>
        [.. requests.Select(request => config.Simulate(request).Answer?.Status)];

    private static Requirement AccessAt(string outer, string inner, string method = "GET") =>
        Server(outer, inner).Resolve(new Uri("http://x/a/b"), new RequestOptions { Method = method }).Access;

    // AuthType with no Require is a fault to httpd, so only a server that needs a login has one.
    private static ApacheConfig Server(string outer, string inner)
    {
        string login = (outer + inner).Contains("user") ? "AuthType Basic\nAuthName a\nAuthUserFile /users" : "";
        return Parse($"DocumentRoot /srv\n<Location />\n{login}\n{outer}\n</Location>\n<Location /a>\n{inner}\n</Location>");
    }
}
