using System.IO.Abstractions.TestingHelpers;
using System.Text;
using System.Text.Json;
using CsCheck;

namespace ApacheConf.Tests;

public class EditPropertyTests
{
    private static readonly Gen<string[]> Arguments = Gen.Char["ab \t\f\"'\\#<>$é"].Array[0, 5].Select(chars => new string(chars)).Array[0, 4];

    private static readonly Gen<byte[]> AwkwardFile = Gen.Select(
        Gen.OneOf("\nA ", "\nA ", "x", " ", "\t", "\\", "\\", "\\\n", "\n", "\r\n", "\r", "\"", "'", "#", "é", "\n<S a", ">\n", "\n<S>\n", "\n</S>").Array[1, 12],
        Gen.OneOf(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.Latin1),
        byte[] (parts, encoding) => [.. encoding.Preamble, .. encoding.GetBytes(string.Concat(parts))]);

    [Test]
    public void Any_argument_list_survives_write_and_read() => Gen.Select(Arguments, Arguments, Gen.OneOf("Item", "RewriteRule"), Gen.Bool).SampleSeeded(
        drawn =>
        {
            (string[] first, string[] second, string name, bool section) = drawn;

            // mod_rewrite has no spelling for some values that hold both quotes.
            string[] Writable(string[] values) => name == "Item" ? values : [.. values.Where(value => !(value.Contains('"') && value.Contains('\'')))];
            ApacheConfig config = Parse("");
            Directive added = section ? config.Root.AddSection("Box", Writable(first)) : config.Root.Add(name, Writable(first));
            config.Root.Add("Next");
            config.Preview().Root.Children.Lines().Should().Equal(string.Join('|', Writable(first).Prepend(added.Name)), "Next");

            added.SetArguments(Writable(second));
            config.Preview().Root.Children.Lines().Should().Equal(string.Join('|', Writable(second).Prepend(added.Name)), "Next");
        },
        2000);

    [Test]
    public void After_any_edits_the_saved_files_load_to_the_edited_tree() => Gen.Select(Gen.Int[0, 15], Gen.Int[0, 1000], Arguments).Array[1, 12].SampleSeeded(
        steps =>
        {
            MockFileSystem files = Mock(
                "# top\nA \"1\"2 \\\n 3\n<S x>\n\tInclude b\n\t<IfDefine X>\n\t\tB\n\t</IfDefine>\n</S>\nInclude b\nC \\", "b", "<T>\r\n  D 'x\r\n</T>\r\nE\\\\\r\n");
            ApacheConfig config = files.Load();
            foreach ((int kind, int which, string[] arguments) in steps)
            {
                Apply(config, kind, which, arguments);
            }

            config.Save();
            Describe(files.Load()).Should().Equal(Describe(config));
        },
        1500);

    [Test]
    public void Edits_of_awkward_text_read_back() => Gen.Select(AwkwardFile, Gen.Bool, Gen.Select(Gen.Int[0, 14], Gen.Int[0, 1000], Arguments).Array[1, 4]).SampleSeeded(
        drawn =>
        {
            (byte[] bytes, bool old, (int, int, string[])[] steps) = drawn;
            ApacheConfig config = ApacheConfig.Parse(new MemoryStream(bytes), Lenient with { ServerVersion = old ? new(2, 2) : new(2, 4), FileSystem = Mock("") });
            if (config.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Error))
            {
                return;
            }

            foreach ((int kind, int which, string[] arguments) in steps)
            {
                try
                {
                    Apply(config, kind, which, arguments);
                }
                catch (ApacheConfException refusal)
                {
                    refusal.Message.Should().MatchRegex("gets its name from|quote that is never closed");
                }
            }

            Describe(config.Preview()).Should().Equal(Describe(config));
        },
        5000);

    [Test]
    public void No_ending_of_a_line_joins_the_next_after_an_edit([Values("", "H\r\n")] string head, [Values("", "\nZ\n")] string tail, [Values("2.2", "2.4")] string version)
    {
        LoadOptions options = Lenient with { ServerVersion = new Version(version), FileSystem = Mock("") };
        Action<Directive>[] edits =
        [
            line => line.InsertAfter("C"),
            line => line.SetArguments(),
            line => line.SetArguments("y"),
            line => line.SetArguments("y\\"),
            line => line.SetArguments([.. line.Arguments, "y"]),
            line => line.SetArguments([.. line.Arguments.SkipLast(1)]),
            line => line.Rename("RewriteRule"),
            line => line.CommentOut(),
            line => line.Remove(),
        ];
        List<string> wrong = [];
        foreach (string text in Endings(5).Select(ending => $"{head}A x{ending}{tail}"))
        {
            foreach ((int number, Action<Directive> edit) in edits.Index())
            {
                ApacheConfig config = ApacheConfig.Parse(text, options);
                edit(config.Root.First("A"));
                config.Root.Add("B");
                if (!config.Preview().Root.Children.Lines().SequenceEqual(config.Root.Children.Lines()))
                {
                    wrong.Add($"edit {number} of {JsonSerializer.Serialize(text)}");
                }
            }
        }

        wrong.Should().BeEmpty("these should read back: {0}", string.Join("; ", wrong.Take(20)));
    }

    private static IEnumerable<string> Endings(int length) => length == 0 ? [""] : Endings(length - 1).SelectMany(rest => "\\\r\n ".Select(first => first + rest)).Prepend("");

    private static void Apply(ApacheConfig config, int kind, int which, string[] arguments)
    {
        List<Directive> nodes = [.. config.Root.Descendants()];
        Directive node = nodes.Count == 0 ? config.Root.Add("N") : nodes[which % nodes.Count];
        Directive section = node.IsSection ? node : node.Parent;
        bool plain = node.Name is not ("Include" or "IfDefine" or "E\\");
        Directive other = nodes.Count == 0 ? node : nodes[which / 7 % nodes.Count];

        // What a new Include or condition does shows only after a reload.
        bool isMovable = !node.FindDown("Include", "IfDefine").Any() && other != node && other.Ancestors().All(outer => outer.Name != node.Name) && !(other.IsSection && other.Name == node.Name);
        Action edit = kind switch
        {
            0 => () => section.Add("N", arguments),
            1 => () => section.AddSection("M", arguments),
            2 => () => section.Set("Dav", arguments),
            3 => () => node.InsertBefore("N", arguments),
            4 => () => node.InsertTextAfter("# note\n<P>\nQ \\\n q\n</P>"),
            5 when plain => () => node.SetArguments(arguments),
            6 when plain => () => node.Rename("R"),
            7 => node.CommentOut,
            8 => node.Remove,
            9 when isMovable => () => node.CopyBefore(other),
            10 when isMovable => () => node.MoveAfter(other),
            11 when isMovable => () => node.MoveInto(other.IsSection ? other : other.Parent),
            12 => () => section.SetBlock("B", $"N {which}\n"),
            13 => () => section.RemoveBlock("B"),
            14 => () => section.CommentedOut("N").Take(1).ToList().ForEach(line => line.Uncomment()),
            15 => config.Save,
            _ => node.Remove,
        };
        edit();
    }

    private static IEnumerable<string> Describe(ApacheConfig config) =>
        config.Root.Descendants().Select(node => $"{node.Ancestors().Count()} {new[] { node }.Lines()[0]} {node.IsActive} {node.Location.File}");
}
