using System.Collections.Concurrent;
using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Cli.Tests;

/// <summary>With <c>--sysroot</c>, no verb looks outside that folder.</summary>
/// <remarks>The files are in memory, so a verb that went round the recording file system would not find them.</remarks>
[Platform(Exclude = "Win", Reason = "The recorded paths are compared in Unix's form.")]
public class SysRootTests
{
    private const string Server = """
        ServerRoot /etc/httpd
        Include /etc/httpd/conf.d/*.conf
        Include /../../etc/httpd/linked.conf
        DocumentRoot /srv/new
        <Directory /srv/new>
            AllowOverride All
        </Directory>
        """;

    private static readonly (string Words, string Output)[] Runs =
    [
        ("check --check-files", "0 errors"),
        ("lint --ignore secret-served", "0 findings"),
        ("vhosts", "/srv/new"),
        ("files /etc/httpd", "/etc/httpd/conf.d/a.conf"),
        ("dump /etc/httpd", "KeepAlive Off"),
        ("find /etc/httpd Timeout", "Timeout 5"),
        ("request /etc/httpd /a", "301 Moved"),
        ("request /srv/old/.htaccess /a", "302 Found"),
        ("explain /etc/httpd /page", "/srv/new/.htaccess"),
        ("test /etc/httpd - --coverage", "1 passed, 0 failed"),
        ("diff /srv/old /srv/new", "new  301 Moved"),
        ("diff srv/old srv/new", "new  301 Moved"),
        ("diff /backup/httpd /etc/httpd", "- Timeout 4"),
        ("diff /backup/httpd /etc/httpd --map /srv/new=/etc/httpd/conf.d", "- Timeout 4"),
        ("set /etc/httpd KeepAlive On", "Changed"),
        ("add /etc/httpd --new-file conf.d/b.conf Listen 81", "conf.d/b.conf"),
        ("remove /etc/httpd Timeout --in-place", "Changed"),
        ("upgrade /etc/httpd", "Changed /srv/new/.htaccess"),
        ("format /etc/httpd /srv/new/.htaccess", "0 of 3 files changed"),
    ];

    [TestCaseSource(nameof(Runs))]
    public void A_verb_touches_only_the_root((string Words, string Output) run)
    {
        ConcurrentBag<string> paths = [];
        string[] words = [.. run.Words.Split(' '), "--all-modules", "--sysroot", "/image"];

        var result = Command.RunWith(RecordingFileSystem.Around(Image(), paths), null, "/a 301 /b", words);

        result.Code.Should().Be(0, result.Error);
        result.Out.Should().Contain(run.Output);
        paths.Select(Path.GetFullPath).Should().NotBeEmpty().And.OnlyContain(path => (path + "/").StartsWith("/image/"));
    }

    [Test]
    public void Every_verb_is_tried()
    {
        string overview = Command.Run("", "--help").Out;
        string[] entries = overview.Split("Verbs:\n")[1].Split("\n\n")[0].Split('\n');

        // The language server takes no flags.
        Runs.Select(run => run.Words.Split(' ')[0]).Append("lsp").Distinct()
            .Should().BeEquivalentTo(entries.Select(entry => entry.TrimStart().Split(' ')[0]));
    }

    private static MockFileSystem Image()
    {
        MockFileSystem files = new(new Dictionary<string, MockFileData>
        {
            ["/image/etc/httpd/conf/httpd.conf"] = Server,
            ["/image/etc/httpd/conf.d/a.conf"] = "Timeout 5\n",
            ["/image/backup/httpd/conf/httpd.conf"] = Server,
            ["/image/backup/httpd/conf.d/a.conf"] = "Timeout 4\n",
            ["/image/backup/httpd/linked.conf"] = "KeepAlive Off\n",
            ["/image/opt/more.conf"] = "KeepAlive Off\n",
            ["/image/srv/old/.htaccess"] = "RewriteEngine On\nRewriteRule ^a$ /b [R=302]\n",
            ["/image/srv/new/.htaccess"] = "RewriteEngine On\nRewriteRule ^a$ /b [R=301]\nDeny from 10.1\n",
            ["/opt/more.conf"] = "Error outside\n",
        });
        files.File.CreateSymbolicLink("/image/etc/httpd/linked.conf", "/opt/more.conf");
        return files;
    }
}
