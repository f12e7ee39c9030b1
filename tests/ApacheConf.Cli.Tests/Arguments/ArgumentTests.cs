using System.Text.Json.Nodes;
using ApacheConf.Cli.Output;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class ArgumentTests
{
    private const string Conditional = "<IfDefine SSL>\nTimeout 1\n</IfDefine>\n";

    [TestCase("set - -DSSL Timeout 5")]
    [TestCase("set -DSSL - Timeout 5")]
    [TestCase("set - -D=SSL Timeout 5")]
    [TestCase("set - Timeout 5 -D SSL")]
    [TestCase("set - Timeout --define=SSL 5")]
    [TestCase("set - Timeout 5 -D SSL --json=false --dry-run=false")]
    public void A_flag_is_never_written_into_the_file(string line) =>
        Run(Conditional, line.Split(' ')).Should().Be((0, Conditional.Replace("1", "5"), ""));

    [Test]
    public void A_switch_may_be_given_true() =>
        ((string)JsonNode.Parse(Run("", "set", "-", "Timeout", "5", "--json=true").Out)["text"]).Should().Be("Timeout 5\n");

    [TestCase("add - Options -Indexes -ExecCGI", "Options -Indexes -ExecCGI")]
    [TestCase("add - SetEnv A true --no-includes", "SetEnv A true")]
    [TestCase("add - SetEnv A @b", "SetEnv A @b")]
    [TestCase("add - SetEnv A check", "SetEnv A check")]
    [TestCase("add - SetEnv A -- --json", "SetEnv A --json")]
    [TestCase("add - SetEnv -- A --", "SetEnv A --")]
    [TestCase("add - RewriteCond a -h", "RewriteCond a -h")]
    [TestCase("add - RewriteCond -d /r a -d", "RewriteCond a -d")]
    [TestCase("add - SetEnv OPTS -DSSL", "SetEnv OPTS -DSSL")]
    public void An_argument_is_never_taken_for_a_flag(string line, string written) =>
        Run("", line.Split(' ')).Out.Should().Be(written + "\n");

    [Test]
    public void An_argument_that_reads_like_a_flag_gets_a_note() =>
        Run("", "add", "-", "SetEnv", "OPTS", "-DSSL").Error.Should().Contain("write -D SSL");

    [TestCase("chekc", "Did you mean check?")]
    [TestCase("--verison", "Did you mean --version?")]
    [TestCase("check - --stirct", "Did you mean --strict?")]
    [TestCase("check - --all", "not a flag of check")]
    [TestCase("check - a", "'a' is one argument too many")]
    [TestCase("check --htaccess", "FILE is missing")]
    [TestCase("find httpd.conf", "NAME is missing")]
    [TestCase("set - Timeout 5 --dry", "Did you mean --dry-run?")]
    [TestCase("set - Timeout 5 -dry-run", "Did you mean --dry-run?")]
    [TestCase("set - Timeout 5 \u2014dry-run", "Did you mean --dry-run?")]
    [TestCase("set - Timeout 5 -DSSL", "could be a flag or an argument")]
    [TestCase("set - Timeout -d/etc 5", "could be a flag or an argument")]
    [TestCase("set - Timeout 5 -eA=b", "could be a flag or an argument")]
    [TestCase("set - -x Timeout 5", "'-x' is not a flag")]
    [TestCase("set - Timeout 5 --json=yes", "--json takes no value")]
    [TestCase("set - Timeout 5 --in --dry-run", "--in needs its SECTION")]
    [TestCase("set - ServerAdmin caf\uFFFD", "is not UTF-8")]
    [TestCase("add -", "NAME is missing")]
    [TestCase("add - --section --comment a", "NAME is missing")]
    [TestCase("add - --text Timeout 5", "not both")]
    [TestCase("add - --text -", "only once")]
    [TestCase("add - A --before B --after C", "only one of")]
    [TestCase("remove - A --value b --comment-out", "not both")]
    public void Wrong_usage_says_what_to_do(string line, string advice)
    {
        (int code, string output, string error) = Run("", line.Split(' '));

        (code, output).Should().Be((2, ""));
        error.Should().Contain(advice);
    }

    [Test]
    public void A_replacement_character_that_was_typed_is_an_argument()
    {
        using MemoryStream output = new();
        Terminal terminal = new(Stream.Null, new Channel(output, null), new Channel(Stream.Null, null)) { ArgumentsAreIntact = () => true };

        Tool.Run(["add", "-", "ServerAdmin", "\uFFFD"], terminal).Should().Be(0);
        output.ToArray().Should().Equal("ServerAdmin \uFFFD\n"u8.ToArray());
    }
}
