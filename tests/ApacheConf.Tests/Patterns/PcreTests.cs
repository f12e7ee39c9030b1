using ApacheConf.Patterns;
using ApacheConf.Text;

namespace ApacheConf.Tests;

public class PcreTests
{
    [TestCase("^a$", "a\n", false)]
    [TestCase("^/ab?$", "/a", true)]
    [TestCase("^/ab|c", "c", true)]
    [TestCase("^/ab/c", "/x", false)]
    [TestCase("a.b", "a\nb", true)]
    [TestCase("^.$", "é", false)]
    [TestCase("^\\w+$", "é", false)]
    [TestCase("(?i)É", "é", false)]
    [TestCase("(?i)a(?-i)b", "Ab", true)]
    [TestCase("^[[:alpha:]\\d]++\\h?$", "a1 ", true)]
    [TestCase("a++a", "aa", false)]
    [TestCase("^\\Qa.\\E+$", "a..", true)]
    [TestCase("^[a-c-[b]]$", "b]", true)]
    [TestCase("(?x) a b # c", "ab", true)]
    [TestCase("^(?P<n>a)(b)(?P=n)\\2$", "abab", true)]
    [TestCase("^(a(?1)?b)$", "ab", null)]
    [TestCase("a\\Kb", "ab", true)]
    [TestCase("(a*)+?b", "ab", null)]
    [TestCase("\\N*\\R", "a\rb", null)]
    [TestCase("(?i)(.)\\1", "é", null)]
    [TestCase("a{,2}", "a", null)]
    [TestCase("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", false)]
    [TestCase("^(\\w+\\s?)+$", "how_to_install_the_thing_on_your_own_server_1.html", false)]
    [TestCase("^(?!x)(\\w+\\s?)+$", "how_to_install_the_thing_on_your_own_server_1.html", false)]
    [TestCase("^(\\w+\\s?)+$", "how_to_install_the_thing_on_your_own_server_1", true)]
    [TestCase("^(a+)+$|!", "aaaaaaaaaa!", true)]
    [TestCase("^(a+)+$|!", "aaaaaaaaaaaaaaaaaaaaaaa!", null)] // PCRE gives up at about this length.
    [TestCase("^(a+)+$|!", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", false)]
    public void A_pattern_matches_as_PCRE_would_or_says_that_it_cannot_tell(string pattern, string subject, bool? matches)
    {
        PcrePattern regex = new(pattern, TimeSpan.FromMilliseconds(500));

        regex.Error.Should().BeNull();
        (regex.GroupsIn(subject) is { } groups ? groups.Length > 0 : (bool?)null).Should().Be(matches);
    }

    [TestCase(@"^/old\K/(.*)", "/old/a", "/a|a")]
    [TestCase(@"(?|(a)|(b)(c))(d)", "ad", "ad|a||d")]
    [TestCase(@"(<)?a(?(1)>|!)", "<a!", "a!|")]
    [TestCase(@"(?U)(.+)/(.+?)", "a/b/c", "a/b/c|a|b/c")]
    [TestCase(@"^(\d+)\.(?1)$", "1.22", "1.22|1")]
    [TestCase(@"(?<=(.){2})c", "abc", "c|b")]
    [TestCase(@"(?:a{2,4})+", "aaaaa", "aaaa")]
    [TestCase(@"(|a){0,2}b", "ab", "ab|a")]
    [TestCase(@"[[:<:]][[:^alpha:]]\R", "a1\n2\r\n", "2\r\n")]
    [TestCase(@"^old/(.*)\.(php)$", "old/a.php.php", "old/a.php.php|a.php|php")]
    public void Groups_hold_what_PCRE_puts_in_them(string pattern, string subject, string groups) =>
        string.Join('|', new PcrePattern(pattern, TimeSpan.FromSeconds(1)).GroupsIn(subject)).Should().Be(groups);

    [Test]
    public void A_match_gives_bytes_and_the_names_that_are_set()
    {
        PcrePattern pattern = new("/(?<first>.)(?<none>x)?", TimeSpan.FromSeconds(1));

        PcreMatch match = pattern.Match("a/é");

        (match.Start, match.End, match[2].Length, match[9].Length).Should().Be((1, 3, 0, 0));
        match.Named.Should().Equal(("first", ByteString.Of([0xC3])));
    }

    // Compiling a regular expression with this time limit would throw.
    [TestCase("^", "a", true)]
    [TestCase(".*", "a", true)]
    [TestCase("^(.*)$", "a", true)]
    [TestCase("^$", "a", false)]
    [TestCase(@"\.php$", "a.php", true)]
    [TestCase("^/shop/(a|b)+", "/blog/a", false)]
    [TestCase(@"(?i)[a-z]+\.(css|js)$", "a.html", false)]
    public void A_plain_case_needs_no_compiled_expression(string pattern, string subject, bool matches) =>
        (new PcrePattern(pattern, TimeSpan.Zero).Match(subject) is not null).Should().Be(matches);

    [Test]
    public void Subroutines_that_multiply_are_unknown()
    {
        string pattern = "(a)" + string.Concat(Enumerable.Range(1, 60).Select(n => $"((?{n})(?{n}))?"));

        new PcrePattern(pattern, TimeSpan.FromSeconds(1)).GroupsIn("a").Should().BeNull();
    }

    [TestCase("(?<n>a)\\k<n>(")]
    [TestCase("(?|a|b)(?1)[")]
    [TestCase("a\\g")]
    public void A_fault_is_found_after_what_cannot_be_translated(string pattern) => new PcrePattern(pattern, TimeSpan.FromSeconds(1)).Error.Should().NotBeNull();

    [Test]
    public void Named_groups_keep_their_numbers() => new PcrePattern("(?<n>é)(b)", TimeSpan.FromSeconds(1)).GroupsIn("éb").Should().Equal("éb", "é", "b");
}
