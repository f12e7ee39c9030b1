using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ApacheConf.Cli.Output;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class FirstUseTests
{
    private const string Site = """
        <VirtualHost *:443>
        ServerName shop.example.com
        SSLCertificateFile /etc/ssl/certs/shop.example.com.pem
        ErrorLog /var/log/httpd/shop-error.log
        CustomLog /var/log/httpd/shop-access.log common
        </VirtualHost>

        """;

    private static readonly string[] Verbs = ["check", "vhosts", "files", "dump", "find", "explain", "set", "add", "remove"];

    [Test]
    public void With_no_file_the_machines_configuration_is_read_and_named([Values("check", "vhosts", "files", "dump")] string verb)
    {
        using TempFolder root = new();
        Run("", verb, "--sysroot", root.Path).Code.Should().Be(2);
        root.Write("usr/local/etc/apache24/httpd.conf", "Include etc/apache24/a.conf\n");
        root.Write("usr/local/etc/apache24/a.conf", "");
        root.Write("opt/lampp/etc/httpd.conf", "");

        (int code, _, string error) = Run("", verb, "--sysroot", root.Path);

        code.Should().Be(0);
        error.Should().Be(
            "note: reading /usr/local/etc/apache24/httpd.conf (FreeBSD), with ServerRoot /usr/local.\n"
            + "note: there is also /opt/lampp/etc/httpd.conf (XAMPP). To read it, give its folder.\n");
    }

    [Test]
    public void A_folder_stands_for_its_main_file_if_it_has_one()
    {
        using TempFolder folder = new();
        folder.Write("enabled/a.conf", Site);
        folder.Write("available/b.conf", Site);
        JsonNode.Parse(Run("", "vhosts", folder.Path, "--json").Out)["virtualHosts"].AsArray().Should().HaveCount(2);
        string main = folder.Write("apache2.conf", "Include enabled/*.conf\n");

        JsonNode json = JsonNode.Parse(Run("", "vhosts", folder.Path, "--json").Out);

        json["virtualHosts"].AsArray().Should().HaveCount(1);
        ((string)json["notes"][0]).Should().Contain(main);
    }

    [Test]
    public void Vhosts_shows_certificates_and_logs([Values(null, 80, 300)] int? width) =>
        RunAt(width, Site, "vhosts", "-").Out.Should().ContainAll("/shop.example.com.pem", "/shop-error.log", "/shop-access.log");

    [TestCase("", "Did you mean DocumentRoot?", "find", "DocumentRot")]
    [TestCase("", "Did you mean DocumentRoot?", "remove", "DocumentRot")]
    [TestCase("MyOwnThing 1\n", "Did you mean MyOwnThing?", "find", "MyOwnThng")]
    [TestCase("Timeout 1\n", "no DocumentRoot was found.", "find", "Timeout", "DocumentRoot")]
    [TestCase("Define A\n", "one is written at <input>:1", "find", "Define", "--effective")]
    [TestCase(Site, "--all-modules", "check")]
    [TestCase("<IfModule mod_ssl.c>\nSSLEngin on\n</IfModule>\n", "--all-modules", "check")]
    [TestCase("", "--all-modules", "add", "SSLEngine", "on")]
    public void An_empty_or_odd_answer_is_explained(string text, string note, string verb, params string[] more) =>
        Run(text, [verb, "-", .. more]).Error.Should().Contain(note);

    [TestCase("LoadModule dir_module d.so\nSSLEngine on\n")]
    [TestCase("<IfModule !mod_version.c>\n</IfModule>\nTimout 1\n")]
    public void All_modules_is_not_suggested_where_it_would_not_help(string text) =>
        Run(text, "check", "-").Error.Should().Contain("error").And.NotContain("--all-modules");

    [Test]
    public void Help_has_examples_and_fits_80_columns([ValueSource(nameof(Verbs))] string verb)
    {
        string page = Plain(RunAt(80, "", verb, "--help").Out);
        string overview = Plain(RunAt(80, "", "--help").Out);

        page.Should().Contain($"\n  apacheconf {verb}").And.Contain("--sysroot");
        overview.Should().Contain($"\n  apacheconf {verb}");
        (page + overview).Split('\n').Should().OnlyContain(line => line.Length <= 80);
    }

    [TestCase("check", "-")]
    [TestCase("vhosts", "-")]
    [TestCase("find", "-", "CustomLog")]
    [TestCase("explain", "-", "https://shop.example.com/", "-d", "/srv")]
    [TestCase("set", "-", "A", "--in", "nowhere")]
    public void A_terminal_gets_lines_that_fit_and_whole_words(params string[] args)
    {
        (_, string output, string error) = RunAt(50, Site, args);
        (_, _, string piped) = Run(Site, args);

        Plain(output + error).Split('\n').Should().OnlyContain(line => line.Length <= 50 || !line.Trim().Contains(' '));
        IEnumerable<string> messages = piped.Split('\n').Where(line => !line.StartsWith(' '));
        messages.SelectMany(line => line.Split(' ')).Should().BeSubsetOf(Plain(error).Split(' ', '\n'));
    }

    [TestCase("aa bb cc", 5, "aa bb|  cc")]
    [TestCase("aa  bb", 5, "aa|  bb")]
    [TestCase("aa /a/long/path b", 6, "aa|  /a/long/path|  b")]
    [TestCase("  /a/long/path", 6, "  /a/long/path")]
    [TestCase("aa /path", 6, "aa| /path")]
    [TestCase("日本 語", 6, "日本|  語")]
    public void Text_is_broken_at_spaces_with_a_hanging_indent(string text, int width, string expected) =>
        WordWrap.Lines([text], "  ", width).Select(line => string.Concat(line.Select(piece => piece.Text))).Should().Equal(expected.Split('|'));

    [Test]
    public void The_caret_stays_under_its_word_in_a_line_that_is_too_long()
    {
        string line = $"Options {string.Concat(Enumerable.Repeat("Indexes ", 20))}Wrong {string.Concat(Enumerable.Repeat("Indexes ", 20))}";

        string[] shown = Plain(RunAt(80, line, "check", "-").Error).TrimEnd().Split('\n');

        shown[^2].Length.Should().BeLessThanOrEqualTo(80);
        shown[^2][shown[^1].IndexOf('^')..].Should().StartWith("Wrong");
    }

    [TestCase(1, "1 error, 0 warnings in 1 file\n", "check", "-")]
    [TestCase(2, "", "chekc")]
    public void A_closed_standard_error_costs_neither_the_result_nor_the_exit_code(int code, string result, params string[] args)
    {
        using MemoryStream input = new("Timout 1\n"u8.ToArray());
        using MemoryStream output = new();
        using ClosedStream error = new();

        Tool.Run(args, new Terminal(input, new Channel(output, null), new Channel(error, null))).Should().Be(code);
        System.Text.Encoding.UTF8.GetString(output.ToArray()).Should().Be(result);
    }

    private static string Plain(string styled) => Regex.Replace(styled, "\e\\[[0-9]+m", "");

    private sealed class ClosedStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("Bad file descriptor");
    }
}
