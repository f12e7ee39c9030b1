using ApacheConf.Patterns;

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
    [TestCase("a\\Kb", "ab", null)]
    [TestCase("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", null)]
    public void A_pattern_matches_as_PCRE_would_or_says_that_it_cannot_tell(string pattern, string subject, bool? matches)
    {
        PcrePattern regex = new(pattern, TimeSpan.FromMilliseconds(500));

        regex.Error.Should().BeNull();
        (regex.Match(subject) is { } groups ? groups.Length > 0 : (bool?)null).Should().Be(matches);
    }

    [TestCase("(?<n>a)\\k<n>(")]
    [TestCase("(?|a|b)(?1)[")]
    [TestCase("a\\g")]
    public void A_fault_is_found_after_what_cannot_be_translated(string pattern) => new PcrePattern(pattern, TimeSpan.FromSeconds(1)).Error.Should().NotBeNull();

    [TestCase("^/old/(.*)", "/new/a", true)]
    [TestCase("^/old/(.*)", "/old/a", false)]
    [TestCase("^/olds?", "/old", false)]
    [TestCase("^/old|new", "/new", false)]
    [TestCase("/old", "/a/old", false)]
    public void A_plain_start_rules_out_only_what_cannot_match(string pattern, string subject, bool ruledOut) => PcrePattern.RulesOut(pattern, subject).Should().Be(ruledOut);

    [Test]
    public void Named_groups_keep_their_numbers() => new PcrePattern("(?<n>é)(b)", TimeSpan.FromSeconds(1)).Match("éb").Should().Equal("éb", "é", "b");
}
