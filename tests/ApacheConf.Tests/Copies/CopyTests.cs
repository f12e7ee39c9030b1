using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Tests;

public class CopyTests
{
    private const string RedHat = "ServerRoot /etc/httpd\nLoadModule authz_core_module a.so\nInclude conf.d/*.conf\n";

    [Test]
    public void A_copy_reads_its_own_files_and_Load_stays_exact()
    {
        LoadOptions options = On("/clone/conf/httpd.conf", RedHat, "/clone/conf.d/a.conf", "Timeout 1", "conf.d/a.conf", "Timeout 2");

        ApacheConfig copy = ApacheConfig.LoadCopy("/clone/conf/httpd.conf", options);

        copy.Files.Should().Equal("/clone/conf/httpd.conf", "/clone/conf.d/a.conf");
        (copy.Copy.Folder, copy.Copy.ServerFolder, copy.ServerRoot).Should().Be(("/clone", "/etc/httpd", "/clone"));
        copy.Reload().Effective.First("Timeout").Value.Should().Be("1");
        ApacheConfig.Load("/clone/conf/httpd.conf", options).Effective.First("Timeout").Value.Should().Be("2");
    }

    [TestCase("ServerRoot /etc/httpd\nInclude conf.d/*.conf")]
    [TestCase("Include /etc/httpd/httpd.conf\nInclude /etc/httpd/conf.d/a.conf")]
    [TestCase("<VirtualHost *>\nInclude /etc/httpd/conf.d/a.conf\n</VirtualHost>")]
    public void A_file_that_only_includes_from_this_machine_is_no_copy(string text)
    {
        ApacheConfig config = ApacheConfig.LoadCopy("/try/httpd.conf", On("/try/httpd.conf", text, "conf.d/a.conf", "Timeout 2"));

        config.Copy.Should().BeNull();
        config.Files.Should().Contain("/etc/httpd/conf.d/a.conf");
    }

    [TestCase("Include /etc/letsencrypt/options.conf", "AC2009@4")]
    [TestCase("IncludeOptional /opt/more/*.conf", "AC2009@4")]
    [TestCase("Include ../letsencrypt/options.conf", "AC2009@4")]
    [TestCase("Include conf.modules.d/*.conf", "AC2009@4")]
    [TestCase("<IfFile /etc/letsencrypt/live/a.pem>\n</IfFile>", "AC2010@4")]
    [TestCase("<IfFile conf.d/none.conf>\nTimeout 1\n</IfFile>", "")]
    [TestCase("IncludeOptional empty.d/*.conf", "")]
    [TestCase("Include conf.d/typo.conf", "AC2001@4")]
    public void What_lies_outside_is_not_known_and_what_is_missing_inside_is_an_error(string line, string codes)
    {
        LoadOptions options = On("/clone/conf/httpd.conf", RedHat + line, "/clone/conf.d/a.conf", "", "/etc/letsencrypt/options.conf", "Timeout 2");

        ApacheConfig copy = ApacheConfig.LoadCopy("/clone/conf/httpd.conf", options);

        copy.Diagnostics.Codes().Should().Be(codes);
        copy.Effective.FindDown("Timeout").Should().BeEmpty();
    }

    [TestCase("ServerRoot /srv/a\nInclude /srv/a/shared/ssl.conf", "/srv/a/shared/ssl.conf")]
    [TestCase("Include /etc/httpd/ssl.conf\nInclude /etc/httpd/a.conf\nInclude /etc/httpd/b.conf", "/etc/httpd/ssl.conf")]
    public void One_file_of_the_same_name_beside_it_does_not_make_a_copy(string text, string read)
    {
        LoadOptions options = On("/srv/a/site/httpd.conf", text, "/srv/a/site/ssl.conf", "", read, "", "a.conf", "", "b.conf", "");

        ApacheConfig.LoadCopy("/srv/a/site/httpd.conf", options).Files.Should().Contain(read);
    }

    [TestCase("/a/conf/httpd.conf", "/a/conf/.git/HEAD", "Include ../other/s.conf")]
    [TestCase("/a/b/httpd.conf", "/none", "Include /zz/other/s.conf")]
    public void The_folders_above_are_no_part_of_a_copy(string main, string mark, string line)
    {
        string text = $"ServerRoot /opt/web\nLoadModule authz_core_module a.so\n{line}";

        ApacheConfig.LoadCopy(main, On(main, text, mark, "", "/a/other/s.conf", "Timeout 1")).Files.Should().Equal(main);
    }

    [TestCase("clone/sites-enabled")]
    [TestCase("clone/sites-enabled/a.conf")]
    [Platform(Exclude = "Win")]
    public void An_absolute_link_that_is_named_itself_leads_into_the_copy(string path)
    {
        using TempFolder folder = new();
        folder.Write("live/sites-available/a.conf", "Timeout 1\n");
        folder.Write("clone/sites-available/a.conf", "Timeout 2\n");
        folder.Link("clone/sites-enabled/a.conf", folder["live/sites-available/a.conf"]);

        ApacheConfig.LoadCopy(folder[path]).Effective.First("Timeout").Value.Should().Be("2");
    }

    [Test]
    public void A_map_of_the_servers_folder_turns_it_off_and_any_other_map_is_read()
    {
        string main = RedHat + "Include /opt/more/a.conf";
        LoadOptions options = On("/clone/conf/httpd.conf", main, "/clone/conf.d/a.conf", "", "/elsewhere/a.conf", "Timeout 3");

        ApacheConfig mapped = ApacheConfig.LoadCopy("/clone", options.WithMappedFolders([new("/opt/more", "/elsewhere")]));

        (mapped.Copy.Folder, mapped.Effective.First("Timeout").Value).Should().Be(("/clone", "3"));
        ApacheConfig.LoadCopy("/clone", options.WithMappedFolders([new("/etc/httpd", "/clone")])).Copy.Should().BeNull();
    }

    [TestCase("/var/www/html", true)]
    [TestCase("/home/me/site", false)]
    public void Debians_tree_elsewhere_is_a_copy_unless_its_site_is_here(string root, bool isCopy)
    {
        string main = $"LoadModule authz_core_module a.so\nIncludeOptional sites-enabled/*.conf\nDocumentRoot {root}";

        ApacheConfig config = ApacheConfig.LoadCopy("/clone", On("/clone/apache2.conf", main, $"{root}/index.html", ""));

        (config.Copy?.ServerFolder).Should().Be(isCopy ? "/etc/apache2" : null);
    }

    [Test]
    public void A_folder_gives_its_configuration_files_once_and_names_the_rest()
    {
        const string Host = "<VirtualHost *:80>\nInclude part.rules\n</VirtualHost>\n";
        LoadOptions options = On(
            "/s/a.conf", Host, "/s/b.example", Host, "/s/part.rules", "Timeout 1", "/s/typo.conf", "RewritRule ^/a /b [R=301,L]",
            "/s/a.conf.bak", Host, "/s/README.txt", "Include nothing", "/s/nginx.conf", "server {\nlisten 80;\n}");

        ApacheConfig config = ApacheConfig.LoadCopy("/s", options);

        config.Inclusions.Where(file => file.Origin is null).Select(file => file.File).Should().Equal("/s/a.conf", "/s/b.example", "/s/typo.conf");
        config.Notes[0].Should().EndWith("README.txt, a.conf.bak, nginx.conf.");
        config.HasModule("mod_ssl.c").Should().BeTrue();
    }

    [Test]
    public void A_folders_modules_are_read_first_and_no_site_twice()
    {
        LoadOptions options = On(
            "/s/conf.d/all.conf", "Include conf.d/sites/*.vhost", "/s/conf.d/sites/list.conf", "Include conf.d/sites/*.vhost",
            "/s/conf.d/sites/a.vhost", "<VirtualHost *:80>\n</VirtualHost>", "/s/conf.d/sites/new.conf.tpl", "<VirtualHost *:80>\n</VirtualHost>",
            "/s/conf.modules.d/base.conf", "LoadModule macro_module a.so");

        ApacheConfig config = ApacheConfig.LoadCopy("/s", options);

        config.Inclusions.Select(file => file.File).Should().Equal("/s/conf.modules.d/base.conf", "/s/conf.d/all.conf", "/s/conf.d/sites/a.vhost");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void An_edit_behind_an_absolute_link_goes_to_the_copy_and_no_link_leads_out()
    {
        using TempFolder folder = new();
        folder.Write("live/available/a.conf", "Timeout 1\n");
        folder.Write("private/b.conf", "KeepAlive Off\n");
        folder.Write("clone/available/a.conf", "Timeout 2\n");
        folder.Link("clone/enabled/a.conf", folder["live/available/a.conf"]);
        folder.Link("clone/enabled/b.conf", "../../private/b.conf");
        string main = folder.Write("clone/httpd.conf", "LoadModule authz_core_module a.so\nIncludeOptional enabled/*.conf\n");

        ApacheConfig copy = ApacheConfig.LoadCopy(main);
        copy.Root.Set("Timeout", "3");
        copy.Save();

        (folder.Read("clone/available/a.conf"), folder.Read("live/available/a.conf")).Should().Be(("Timeout 3\n", "Timeout 1\n"));
        copy.Diagnostics.Codes().Should().Be("AC2009@2");
        copy.Root.FindDown("KeepAlive").Should().BeEmpty();
        copy.Invoking(config => config.AddFile(folder["private/c.conf"])).Should().Throw<ApacheConfException>();
    }

    [Test]
    public void A_new_file_under_the_servers_path_is_written_in_the_copy()
    {
        LoadOptions options = On("/clone/conf/httpd.conf", RedHat, "/clone/conf.d/a.conf", "", "conf.d/a.conf", "");
        ApacheConfig copy = ApacheConfig.LoadCopy("/clone", options);

        copy.AddFile("conf.d/b.conf").Add("Timeout", "4");
        copy.Preview().Effective.First("Timeout").Location.File.Should().Be("/clone/conf.d/b.conf");
        copy.GetChanges().Single().File.Should().Be("/clone/conf.d/b.conf");
        copy.Save();

        ((MockFileSystem)options.FileSystem).FileExists("/etc/httpd/conf.d/b.conf").Should().BeFalse();
        options.FileSystem.File.ReadAllText("/clone/conf.d/b.conf").Should().Be("Timeout 4\n");
    }

    [Test]
    public void Gentoos_flags_come_from_the_copy_of_its_start_script()
    {
        LoadOptions options = On(
            "/repo/.git/HEAD", "", "/repo/conf.d/apache2", "# none\nAPACHE2_OPTS=\"-D SSL -DINFO\"\n",
            "/repo/apache2/httpd.conf", "Include /etc/apache2/vhosts.d/*.conf", "/repo/apache2/vhosts.d/a.conf", "");

        ApacheConfig copy = ApacheConfig.LoadCopy("/repo/apache2/httpd.conf", options);

        (copy.IsDefined("SSL"), copy.IsDefined("INFO")).Should().Be((true, true));
    }

    [TestCase("OIDCClientSecret ${SECRET}", "${SECRET}")]
    [TestCase("OIDCClientSecret \"${client_secret}\"", "${client_secret}")]
    [TestCase("OIDCClientSecret a${B}c", "${...}")]
    public void A_variable_that_stands_for_a_whole_secret_is_named(string line, string shown) =>
        Parse(line).Diagnostics.Single().Message.Should().StartWith(shown);

    private static LoadOptions On(params string[] files) => new() { FileSystem = Mock("", files), ThrowOnError = false };
}
