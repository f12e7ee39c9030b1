using System.IO.Abstractions.TestingHelpers;
using CsCheck;

namespace ApacheConf.Tests;

public class EditPropertyTests
{
    private static readonly Gen<string[]> Arguments = Gen.Char["ab \t\f\"'\\#<>$é"].Array[0, 5].Select(chars => new string(chars)).Array[0, 4];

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
    public void After_any_edits_the_saved_files_load_to_the_edited_tree() => Gen.Select(Gen.Int[0, 9], Gen.Int[0, 1000], Arguments).Array[1, 12].SampleSeeded(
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

    private static void Apply(ApacheConfig config, int kind, int which, string[] arguments)
    {
        List<Directive> nodes = [.. config.Root.Descendants()];
        Directive node = nodes.Count == 0 ? config.Root.Add("N") : nodes[which % nodes.Count];
        Directive section = node.IsSection ? node : node.Parent;
        bool plain = node.Name is not ("Include" or "IfDefine" or "E\\");
        Action edit = kind switch
        {
            0 => () => section.Add("N", arguments),
            1 => () => section.AddSection("M", arguments),
            2 => () => section.Set("N", arguments),
            3 => () => node.InsertBefore("N", arguments),
            4 => () => node.InsertTextAfter("# note\n<P>\nQ \\\n q\n</P>"),
            5 when plain => () => node.SetArguments(arguments),
            6 when plain => () => node.Rename("R"),
            7 => node.CommentOut,
            8 => node.Remove,
            _ => config.Save,
        };
        edit();
    }

    private static IEnumerable<string> Describe(ApacheConfig config) =>
        config.Root.Descendants().Select(node => $"{node.Ancestors().Count()} {new[] { node }.Lines()[0]} {node.IsActive} {node.Location.File}");
}
