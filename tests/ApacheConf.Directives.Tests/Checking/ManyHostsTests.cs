namespace ApacheConf.Directives.Tests;

/// <summary>A large configuration is checked on every core, which must not show in the answer.</summary>
public class ManyHostsTests
{
    private const int LinesOfHost = 4;

    // A program's own directive makes the check run on one thread.
    private static readonly CheckOptions InOrder = new()
    {
        CustomDirectives = [new CustomDirective(new DirectiveDefinition("Unused", Arity.One), _ => { })],
    };

    [Test]
    public void Faults_of_scattered_hosts_come_in_order()
    {
        int[] faulty = [0, 127, 128, 300, 301, 999];
        ApacheConfig config = Estate(host => faulty.Contains(host) ? "RewriteRule ( -" : $"RewriteRule ^/{host} -");

        config.Check().Select(found => found.Location.Line).Should().Equal(faulty.Select(LineIn));
        config.Check().Codes().Should().Be(config.Check(InOrder).Codes());
    }

    [Test]
    public void A_name_that_all_hosts_share_is_missed_in_none()
    {
        ApacheConfig config = Estate(host => host is 5 or 900 ? "WSGIDaemonProcess shop" : "Timeout 1");

        config.Check().Select(found => found.Location.Line).Should().Equal(LineIn(900));
    }

    [Test]
    public void A_hidden_host_is_found_among_many()
    {
        ApacheConfig config = Estate(host => host == 700 ? "ServerName h3" : "Timeout 1");

        config.Check().Should().ContainSingle().Which.Location.Line.Should().Be(LineIn(700) - 2);
    }

    [Test]
    public void A_line_that_other_hosts_have_too_is_judged_in_its_own_place()
    {
        const string Alias = "Alias /a /srv/a";
        ApacheConfig config = Estate(host => host == 600 ? $"<Location />\n{Alias}\n</Location>" : Alias);

        config.Check().Should().ContainSingle().Which.Location.Line.Should().Be(LineIn(600) + 1);
    }

    [Test]
    public void A_faulty_pattern_is_found_after_more_patterns_than_are_kept()
    {
        ApacheConfig config = Estate(host =>
            host == 999 ? "RewriteRule ^/b999( -" : $"RewriteRule ^/a{host} -\nRewriteRule ^/b{host} -");

        config.Check().Should().ContainSingle().Which.SourceLine.Should().Be("RewriteRule ^/b999( -");
    }

    [Test]
    public void The_limit_on_diagnostics_cuts_at_the_same_place()
    {
        ApacheConfig config = Estate(_ => "Timeout", new LoadLimits { MaxDiagnostics = 200 });

        config.Check().Should().HaveCount(201);
        config.Check().Codes().Should().Be(config.Check(InOrder).Codes());
    }

    private static int LineIn(int host) => (LinesOfHost * host) + 3;

    private static ApacheConfig Estate(Func<int, string> lineOf, LoadLimits limits = null)
    {
        IEnumerable<string> hosts = Enumerable.Range(0, 1000)
            .Select(host => $"<VirtualHost *:80>\nServerName h{host}\n{lineOf(host)}\n</VirtualHost>\n");
        LoadOptions options = Lenient with { AssumeAllModules = true, Limits = limits ?? new LoadLimits() };
        return ApacheConfig.Parse(string.Concat(hosts), options);
    }
}
