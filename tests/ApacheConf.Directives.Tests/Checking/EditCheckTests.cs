namespace ApacheConf.Directives.Tests;

public class EditCheckTests
{
    private const string Hosts = """
        Define WORD On
        <VirtualHost *:80>
            ServerName a
            Timeout
        </VirtualHost>
        <VirtualHost *:80>
            ServerName b
            WSGIDaemonProcess shop
        </VirtualHost>
        <VirtualHost *:80>
            ServerName c
        </VirtualHost>
        <VirtualHost *:80>
            ServerName d
            RewriteEngine ${WORD}
        </VirtualHost>

        """;

    [TestCase(0, "KeepAlive On", "")]
    [TestCase(0, "KeepAlive", "KeepAlive")]
    [TestCase(0, "Timeout", "Timeout")]
    [TestCase(3, "RewriteRule ( -", "RewriteRule ( -")]
    [TestCase(2, "WSGIDaemonProcess shop", "WSGIDaemonProcess shop")]
    [TestCase(0, "WSGIDaemonProcess shop", "WSGIDaemonProcess shop")]
    [TestCase(2, "Define WORD Maybe", "RewriteEngine ${WORD}")]
    [TestCase(2, "ServerAlias d", "<VirtualHost *:80>")]
    public void Only_what_an_edit_adds_is_given_though_it_shows_in_another_host(int host, string line, string faulty)
    {
        ApacheConfig config = Load();

        config.Root.Lookup("VirtualHost").ElementAt(host).AddText(line + "\n");

        string.Join('|', config.CheckEdits().Select(found => found.SourceLine.Trim())).Should().Be(faulty);
    }

    [Test]
    public void An_edit_outside_the_hosts_is_checked_in_each()
    {
        ApacheConfig config = Load();

        config.Root.First("Define").SetArguments("WORD", "Maybe");

        config.CheckEdits().Should().ContainSingle().Which.Location.Line.Should().Be(15);
    }

    [Test]
    public void Edits_of_two_hosts_are_both_checked()
    {
        ApacheConfig config = Load();

        config.Root.Lookup("VirtualHost").First().AddText("KeepAlive\n");
        config.Root.Lookup("VirtualHost").Last().AddText("KeepAlive\n");

        config.CheckEdits().Should().HaveCount(2);
    }

    [Test]
    public void The_faults_of_other_hosts_do_not_use_up_the_limit()
    {
        string faulty = string.Concat(Enumerable.Range(0, 9).Select(n => $"<VirtualHost *:80>\nServerName h{n}\nTimeout\n</VirtualHost>\n"));
        ApacheConfig config = Mock(faulty).Load(Lenient with { Limits = new LoadLimits { MaxDiagnostics = 3 } });

        config.Root.Lookup("VirtualHost").Last().AddText("KeepAlive\n");

        config.CheckEdits().Should().ContainSingle().Which.SourceLine.Should().Contain("KeepAlive");
    }

    [Test]
    public void What_was_saved_is_no_longer_new_and_its_reverse_is()
    {
        ApacheConfig config = Load();
        Directive timeout = config.Root.First("Timeout");
        timeout.SetArguments("5");
        config.Save();
        config.CheckEdits().Should().BeEmpty();

        timeout.SetArguments();
        config.Root.Lookup("VirtualHost").Last().AddText("KeepAlive On\n");

        config.CheckEdits().Should().ContainSingle().Which.Location.Line.Should().Be(4);
    }

    [Test]
    public void Mending_an_error_does_not_add_the_faults_that_it_hid()
    {
        ApacheConfig config = Parse("<VirtualHost *:80>\nTimeout\n</VirtualHost>\n<VirtualHost *:443>\nSSLEngine on\n</VirtualHost>\n", "ssl", "authz_core");

        config.Root.First("Timeout").Remove();

        config.Preview().Check().Codes().Should().Be("AC6106@4");
        config.CheckEdits().Should().BeEmpty();
    }

    [Test]
    public void Parsed_text_is_compared_with_itself()
    {
        ApacheConfig config = Parse("Timeout\n");

        config.Root.AddText("KeepAlive\n");

        config.CheckEdits().Should().ContainSingle().Which.Location.Line.Should().Be(2);
    }

    private static ApacheConfig Load() => Mock(Hosts).Load(Lenient with { AssumeAllModules = true });
}
