using System.IO.Abstractions.TestingHelpers;
using System.Text;

namespace ApacheConf.Tests;

/// <summary>Copies, moves and the stored text.</summary>
public class TransferTests
{
    private const string Host = """
        # the shop
        <VirtualHost *:80>
          # never on disk
          SetEnv DB ${SECRET}
          Require expr %{HTTP_HOST} == 'a'
          Header set X "one \
              two"
        </VirtualHost>

        """;

    [Test]
    public void A_copy_has_the_stored_text_and_reads_as_its_original()
    {
        ApacheConfig config = Parse($"Define SECRET hunter2\n\n{Host}");
        Directive host = config.Root.First("VirtualHost");

        Directive copy = host.CopyAfter(host);

        host.GetText().Should().Be(Host);
        config.NewText().Should().Be($"Define SECRET hunter2\n\n{Host}{Host}");
        copy.ToString().Should().Be(host.ToString()).And.Contain("hunter2");
    }

    [Test]
    public void The_stored_text_follows_the_edits_and_can_be_asked_of_either_tree()
    {
        ApacheConfig config = Parse("<A>\r\n\tB  1\r\n</A>\r\nC");

        config.Root.First("B").SetArguments("2");

        config.Effective.First("A").GetText().Should().Be("<A>\r\n\tB  2\r\n</A>\r\n");
        config.Root.GetText().Should().Be("<A>\r\n\tB  2\r\n</A>\r\nC");
    }

    [TestCase("# x\nX\n<S>\n\tY\n</S>\n", "<S>\n\tY\n\t# x\n\tX\n</S>\n")]
    [TestCase("<S>\n  Y\n</S>\nX a \\\n b", "<S>\n  Y\n  X a \\\n b\n</S>\n")]
    [TestCase("<S>\n  Y\n</S>\nX a\\", "<S>\n  Y\n  X a\\ \n</S>\n")]
    [TestCase("# far\n\nX\n<S>\n</S>\n", "# far\n\n<S>\n    X\n</S>\n")]
    [TestCase("# BEGIN b\nX\n# END b\n<S>\n</S>\n", "# BEGIN b\n# END b\n<S>\n    X\n</S>\n")]
    [TestCase("<X>\n<Perl>\n 1;\n</Perl>\n</X>\n<S>\n Y\n</S>\n", "<S>\n Y\n <X>\n <Perl>\n 1;\n </Perl>\n </X>\n</S>\n")]
    public void A_move_takes_its_comments_and_changes_only_the_indentation(string text, string result)
    {
        ApacheConfig config = Parse(text, "perl");

        config.Root.First("X").MoveInto(config.Root.First("S"));

        config.NewText().Should().Be(result);
    }

    [Test]
    public void What_was_moved_stays_the_same_objects_also_in_a_new_file()
    {
        ApacheConfig config = Mock("<S>\n  A 1\n</S>\nInclude *.site\n").Load();
        (Directive section, Directive inner) = (config.Root.First("S"), config.Root.First("A"));
        Directive file = config.AddFile("a.site");

        section.MoveInto(file).Should().BeSameAs(section);
        inner.SetArguments("2");

        inner.Parent.Should().BeSameAs(section);
        section.Parent.Should().BeSameAs(file);
        config.Effective.First("A").Source.Should().BeSameAs(inner);
        config.GetChanges().Select(change => change.NewText).Should().Equal("Include *.site\n", "<S>\n  A 2\n</S>\n");
    }

    [Test]
    public void A_query_can_move_each_line_that_it_finds()
    {
        ApacheConfig config = Parse("A 1\nB\nA 2\n<S>\n</S>\n");

        foreach (Directive line in config.Root.FindDown("A"))
        {
            line.MoveInto(config.Root.First("S"));
        }

        config.NewText().Should().Be("B\n<S>\n    A 1\n    A 2\n</S>\n");
    }

    [TestCase("A\n\nX\n\nB\n<S>\n# last\n</S>\n")]
    [TestCase("  X\n# loose\n\nB\n<S>\n</S>")]
    [TestCase("<S>\n</S>\n<X>\n# left\n  Y\n</X>\r\nB\n")]
    public void A_move_back_gives_the_same_bytes(string text)
    {
        ApacheConfig config = Parse(text);

        config.Root.First("X").MoveInto(config.Root.First("S")).MoveBefore(config.Root.First("B"));

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void Nothing_moves_into_itself()
    {
        ApacheConfig config = Mock("<S>\nA\nInclude b\n</S>\n", "b", "B\n").Load();
        Directive section = config.Root.First("S");
        Action[] moves =
        [
            () => section.MoveInto(section),
            () => section.MoveBefore(config.Root.First("A")),
            () => section.MoveAfter(config.Root.First("B")),
            () => config.Root.First("Include").MoveAfter(config.Root.First("B")),
        ];

        moves.Should().AllSatisfy(move => move.Should().Throw<ApacheConfException>().WithMessage("*into itself*"));
        section.MoveBefore(section).MoveAfter(section);
        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void Nothing_moves_to_where_this_save_would_not_write_it()
    {
        ApacheConfig config = Mock("A\nInclude *.site\n", "b.site", "B\n", "c.site", "").Load();
        config.RemoveFile("b.site");

        config.Root.First("A").Invoking(line => line.MoveAfter(config.Root.First("B"))).Should().Throw<ApacheConfException>().WithMessage("*was removed*");
        config.Root.First("A").Invoking(line => line.MoveInto(config.Preview().Root)).Should().Throw<ApacheConfException>().WithMessage("*saved apart*");

        config.GetChanges().Should().ContainSingle().Which.IsRemoved.Should().BeTrue();
    }

    [Test]
    public void A_line_of_a_macro_has_no_text_to_copy()
    {
        ApacheConfig config = Parse("<Macro M $a>\nMade $a\n</Macro>\nUse M 1\n", "macro");

        config.Root.First("Made").Invoking(line => line.CopyInto(config.Root)).Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC5001@2");
    }

    [TestCase("utf-16", "utf-8", "")]
    [TestCase("utf-8", "utf-16", "")]
    [TestCase("iso-8859-1", "utf-8", "AC5019@3")]
    [TestCase("utf-8", "iso-8859-1", "AC5019@3")]
    public void Another_file_gets_the_text_in_its_own_encoding_and_line_ends(string from, string to, string warnings)
    {
        ApacheConfig config = TwoFiles(from, "# é\nA café\n", to, "B ñ\r\n");

        config.Root.First("A").MoveAfter(config.Root.First("B"));

        config.GetChanges().Single(change => change.File.EndsWith("to", StringComparison.Ordinal)).NewBytes.ToArray().Should().Equal(Saved(to, "B ñ\r\n# é\r\nA café\r\n"));
        config.Preview().Diagnostics.Where(found => found.Code != DiagnosticCodes.UnreadableEncoding).Codes().Should().Be(warnings);
    }

    [Test]
    public void A_file_that_cannot_hold_the_text_refuses_it_and_the_line_stays()
    {
        ApacheConfig config = TwoFiles("utf-8", "A 日本\n", "iso-8859-1", "B ñ\n");

        config.Root.First("A").Invoking(line => line.MoveAfter(config.Root.First("B"))).Should().Throw<ApacheConfException>().WithMessage("*cannot hold*");

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void Bytes_that_could_not_be_decoded_are_copied_within_their_file_alone()
    {
        MockFileSystem files = Mock("Include a\nB\n");
        files.AddFile("/etc/httpd/a", new MockFileData([.. Encoding.UTF8.Preamble, .. "A "u8, 0xFF, .. "\n"u8]));
        ApacheConfig config = files.Load();
        Directive line = config.Root.First("A");

        line.Invoking(it => it.CopyAfter(config.Root.First("B"))).Should().Throw<ApacheConfException>().WithMessage("*not valid*");
        line.CopyAfter(line);

        config.GetChanges().Single().NewBytes.ToArray().Count(value => value == 0xFF).Should().Be(2);
    }

    private static byte[] Saved(string encoding, string text) =>
        [.. encoding == "utf-16" ? Encoding.Unicode.Preamble : [], .. Encoding.GetEncoding(encoding).GetBytes(text)];

    private static ApacheConfig TwoFiles(string fromEncoding, string from, string toEncoding, string to)
    {
        MockFileSystem files = Mock("Include from\nInclude to\n");
        files.AddFile("/etc/httpd/from", new MockFileData(Saved(fromEncoding, from)));
        files.AddFile("/etc/httpd/to", new MockFileData(Saved(toEncoding, to)));
        return files.Load();
    }
}
