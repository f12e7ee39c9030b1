using System.IO.Abstractions.TestingHelpers;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;

namespace ApacheConf.Tests;

public class FormatTests
{
    private static readonly LoadOptions Alone = Lenient with { FollowIncludes = false, AssumeAllModules = true };

    [TestCase("<A>\nB\n<C>\n# d\nE\n</C>\n</A>\n", "<A>\n    B\n    <C>\n        # d\n        E\n    </C>\n</A>\n")]
    [TestCase("  A  b   c \t\n\n \n\t\nD\n\n\n", "A  b   c\n\nD\n\n")]
    [TestCase("<A>\r\nB \r\n\r\n\r\nC\n</a>", "<A>\r\n    B\r\n\r\n    C\n</a>")]
    [TestCase("<A>\rB \r</A>\r", "<A>\r    B\r</A>\r")]
    [TestCase("\uFEFF <A>\nB\n</A>\n", "\uFEFF<A>\n    B\n</A>\n")]
    [TestCase("<A>\nB \"c \\\n d\"  \n</A>\n", "<A>\n    B \"c \\\n d\"\n</A>\n")]
    [TestCase("<Macro M>\n<A>\nB\n</Macro>\n<Macro N>\n</A>\n</Macro>\n", "<Macro M>\n    <A>\n        B\n</Macro>\n<Macro N>\n    </A>\n</Macro>\n")]
    [TestCase("<A>\n<Perl>\n my $a = <<E; \n\n\n<b>\nE\n</Perl>\n</A>\n", "<A>\n    <Perl>\n my $a = <<E; \n\n\n<b>\nE\n    </Perl>\n</A>\n")]
    [TestCase(" <LuaHookFixups f>\n x = [[ \n\n\n]]\n </LuaHookFixups>\n", "<LuaHookFixups f>\n x = [[ \n\n\n]]\n</LuaHookFixups>\n")]
    [TestCase("=pod\n <A> \n=cut\n B\n__END__\n </C> \n", "=pod\n <A> \n=cut\nB\n__END__\n </C> \n")]
    public void White_space_is_tidied(string text, string expected)
    {
        ApacheConfig.Format(text).Should().Be(expected);
        ApacheConfig.Format(expected).Should().Be(expected);
    }

    [TestCase("")]
    [TestCase("A b\\ \nC\n")]
    [TestCase("# a \\\t\nC\n")]
    [TestCase("A \\\\\n \nC\n")]
    [TestCase("A \\\n\n\nC\n")]
    [TestCase("A b\r \nC\n")]
    [TestCase("\f\n\nA")]
    public void White_space_that_means_something_stays(string text) => ApacheConfig.Format(text).Should().Be(text);

    [TestCase("<A>\n\tB\n\tC\n  D\n</A>\n", "\t")]
    [TestCase("<A>\n      B\n  C\n  D\n</A>\n", "  ")]
    [TestCase("\t<A>\n\tB\n\t</A>\n", "\t")]
    [TestCase("\t<A>\n\t# b\n\t</A>\n", "\t")]
    [TestCase("<A>\n                B\n</A>\n", "    ")]
    public void The_step_that_most_lines_have_stays(string text, string step)
    {
        string formatted = ApacheConfig.Format(text);

        formatted.Split('\n')[1].Should().MatchRegex($"^{step}[B#]");
        ApacheConfig.Format(formatted).Should().Be(formatted);
    }

    [TestCase("<A>\n<B>\n</B>\n", "AC1003@1")]
    [TestCase("A\n</B>\n", "AC1002@2")]
    [TestCase("<A>\nB \\\nc\n<D>\n</A>\n</D>\n", "AC1001@5")]
    [TestCase("<Perl>\n1;\n", "AC1003@1")]
    [TestCase("A\0\n", "AC1008@1")]
    [TestCase("<Macro M>\nA b\\ \n</Macro>\nUse M\n  c\n", "AC5002@2")]
    public void A_text_that_cannot_be_formatted_is_refused_with_its_place(string text, string error) =>
        FluentActions.Invoking(() => ApacheConfig.Format(text)).Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be(error);

    [Test]
    public void A_line_near_the_limit_of_htaccess_files_is_not_made_longer()
    {
        string text = $"<A>\nB {new string('c', 8187)}\n</A>\n";

        ApacheConfig.Format(text).Should().Be(text);
    }

    [TestCase("[*]\nindent_style = tab", "<A>\n\tB\n</A>\n")]
    [TestCase("[*.{conf,load}]\nindent_size = 3", "<A>\n   B\n</A>\n")]
    [TestCase("[httpd/*.conf]\nindent_style = space\nindent_size = tab\ntab_width = 5", "<A>\n     B\n</A>\n")]
    [TestCase("[*]\nindent_style = space", "<A>\n  B\n</A>\n")]
    [TestCase("[*]\ntrim_trailing_whitespace = false\nend_of_line = crlf", "<A>\n  B \n</A>\n")]
    [TestCase("[*]\nindent_style = tab\n[*.conf]\nindent_style = unset", "<A>\n  B\n</A>\n")]
    [TestCase("[*.cs]\nindent_style = tab", "<A>\n  B\n</A>\n")]
    [TestCase("[*]\nindent_size = wide\n[", "<A>\n  B\n</A>\n")]
    public void An_editorconfig_wins_over_the_habit(string settings, string expected) =>
        Formatted(Mock("  <A>\n    B \n</A>\n", "/etc/.editorconfig", settings)).Should().Be(expected);

    [TestCase("[*]\nindent_size = 3", "<A>\n\tB\n</A>\n")]
    [TestCase("root = true\n[*]\nindent_size = 3", "<A>\n   B\n</A>\n")]
    [TestCase("[*]\nindent_style = unset", "<A>\n    B\n</A>\n")]
    public void The_nearest_editorconfig_wins(string nearest, string expected) =>
        Formatted(Mock("<A>\nB\n</A>\n", "/etc/.editorconfig", "[*]\nindent_style = tab", ".editorconfig", nearest)).Should().Be(expected);

    [Test]
    public void A_folders_name_is_no_pattern()
    {
        LoadOptions options = Alone with { FileSystem = Mock("", "/a [1]/.editorconfig", "[*.conf]\nindent_size = 1", "/a [1]/b.conf", "<A>\nB\n</A>") };
        ApacheConfig config = ApacheConfig.Load("/a [1]/b.conf", options);

        config.Format();

        config.NewText().Should().Be("<A>\n B\n</A>");
    }

    [Test]
    public void An_editorconfig_that_cannot_be_used_is_named() =>
        FluentActions.Invoking(() => Formatted(Mock(" A", ".editorconfig", "[a{1..99999999999}]\nindent_size = 1")))
            .Should().Throw<ApacheConfException>().Which.Diagnostics.Single().Location.File.Should().EndWith("/.editorconfig");

    [TestCase("utf-16", "é")]
    [TestCase("utf-16BE", "😀")]
    [TestCase("windows-1252", "é")]
    [TestCase("shift_jis", "日本")]
    public void The_encoding_stays(string name, string word)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] Stored(string text) => [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

        ApacheConfig config = ApacheConfig.Parse(new MemoryStream(Stored($"<A>\nB {word}  \n\n\n</A>\n")), Alone);
        config.Format();

        config.GetChanges().Single().NewBytes.ToArray().Should().Equal(Stored($"<A>\n    B {word}\n\n</A>\n"));
    }

    [Test]
    public void A_blank_stays_after_a_letter_whose_last_byte_is_a_backslash()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Encoding japanese = Encoding.GetEncoding("shift_jis");
        ApacheConfig config = ApacheConfig.Parse(new MemoryStream(japanese.GetBytes("# 表 \nA\n")), Alone with { Encoding = japanese });

        config.Format();

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void One_file_that_is_refused_leaves_all_unedited()
    {
        ApacheConfig config = Mock(" Include a.conf\n", "a.conf", "<A>\n").Load();

        config.Invoking(one => one.Format()).Should().Throw<ApacheConfException>();

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void Edits_before_and_after_are_kept()
    {
        ApacheConfig config = Parse("<A>\nB  1\n\n\nC\n</A>\n");
        config.Root.First("C").Remove();

        config.Format();
        config.Root.First("B").SetArguments("2");

        config.NewText().Should().Be("<A>\n    B  2\n\n</A>\n");
    }

    [TestCase("recorded.json")]
    [TestCase("drawn.json")]
    public void Each_recorded_file_reads_the_same_and_stays_on_a_second_run(string cases)
    {
        IEnumerable<string> texts = JsonNode.Parse(File.ReadAllBytes(Fixture($"conformance/{cases}"))).AsArray()
            .SelectMany(one => one["files"].AsObject())
            .Select(file => (string)file.Value);

        texts.Count(HoldsProperties).Should().BeGreaterThan(5);
    }

    [Test]
    public void Any_mix_of_awkward_lines_reads_the_same_and_stays_on_a_second_run()
    {
        string[] all = [" ", "\t", "\n", "\n", "\n", "\r\n", "\r", "\\", "\\\n", "\f", "#", "A", "\"", "é", "\nUse M\n"];
        Gen<string> lines = Gen.Int[0, all.Length - 1].Array[0, 12].Select(picks => string.Concat(picks.Select(pick => all[pick])));
        int changed = 0;

        Gen.Select(lines, lines, lines, (a, b, c) => $"<Macro M>\n{a}\n</Macro>\n<B>\n{b}\n</B>\n{c}")
            .SampleSeeded(text => changed += HoldsProperties(text) ? 1 : 0, 2000);

        changed.Should().BeGreaterThan(1000);
    }

    // Gives whether the text was changed.
    private static bool HoldsProperties(string text)
    {
        string formatted;
        try
        {
            formatted = ApacheConfig.Format(text);
        }
        catch (ApacheConfException)
        {
            return false;
        }

        Reading(formatted).Should().Equal(Reading(text), text);
        ApacheConfig.Format(formatted).Should().Be(formatted, text);
        return formatted != text;

        static IEnumerable<string> Reading(string text) => ApacheConfig.Parse(text, Alone with { FileSystem = Mock("") }).Root.Descendants()
            .Select(line => $"{line.Ancestors().Count()} {line.Name} {line.Value} {(line.Name.Equals("Macro", StringComparison.OrdinalIgnoreCase) ? "" : line.RawBody)}");
    }

    private static string Formatted(MockFileSystem files)
    {
        ApacheConfig config = files.Load();
        config.Format();
        return config.NewText();
    }
}
