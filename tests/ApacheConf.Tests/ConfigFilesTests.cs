namespace ApacheConf.Tests;

public class ConfigFilesTests
{
    [Test]
    public void Only_what_is_plainly_httpds_is_found()
    {
        using TempFolder folder = new();
        string[] own = ["1/2/3/4/5/6/7/8/a.conf", "sites/default", "sites/odd.conf", "www/.htaccess", "x/comments.conf", "x/rules.conf"];
        folder.Write(own[0], "Timeout 5\n");
        folder.Write(own[1], "<VirtualHost *>\nServerName a\n</VirtualHost>\n");
        folder.Write(own[2], "Foo 1\nphp_flag a on\nTIMEOUT 3\n");
        folder.Write(own[3], "Foo\n");
        folder.Write(own[4], "# nothing\n");
        folder.Write(own[5], "SecRule ARGS a \\\n \"id:1,\\\n deny\"\n");
        folder.Write("nginx.conf", "server {\n  listen 80;\n}\n");
        folder.Write("redis.conf", "port 6379\nbind ::1\nsave 60 1\n");
        folder.Write("proftpd.conf", "<IfModule a.c>\nQuotaEngine off\n</IfModule>\n");
        folder.Write("sysctl.conf", "# nothing\n");
        folder.Write("modprobe.conf", "alias a b\noptions c d\n");
        folder.Write("a.conf_old", "<Location />\nOptions None\n</Location>\n");
        folder.Write("Makefile", "include a\ninclude b\ninclude c\nall:\n\ttrue\n");
        folder.Write("notes.md", "Timeout 5\n");
        folder.Write("setup.py", "use strict\n");
        folder.Write(".git/a.conf", "Timeout 5\n");

        ConfigFiles found = ConfigFiles.Find(folder.Path);

        found.Paths.Should().Equal(own.Select(name => folder[name]));
        found.LeftOut.Should().Equal("modprobe nginx proftpd redis sysctl".Split(' ').Select(name => folder[$"{name}.conf"]));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "It makes symbolic links.")]
    public void A_file_comes_once_by_its_own_name_and_no_link_leads_out()
    {
        using TempFolder folder = new();
        folder.Write("in/z.conf", "Timeout 5\n");
        folder.Write("out/b.conf", "Timeout 5\n");
        folder.Link("in/a.conf", "z.conf");
        folder.Link("in/b.conf", "../out/b.conf");
        folder.Link("in/more", "../out");

        ConfigFiles found = ConfigFiles.Find(folder["in"]);

        found.Paths.Should().Equal(folder["in/z.conf"]);
        found.LeftOut.Should().BeEquivalentTo(folder["in/b.conf"], folder["in/more"]);
    }
}
