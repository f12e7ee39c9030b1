using System.Text.Json;

namespace ApacheConf.Tests;

public class QueryTests
{
    private const string Text = "N 1\n<V a b>\n  <IfDefine !X>\n    n 2\n    <D>\n      L\n      N 3\n    </D>\n  </IfDefine>\n  N 4\n</V>\n<V c>\n  N 5\n</V>\nN 6\n";

    private readonly ApacheConfig _config = Parse(Text);

    [Test]
    public void FindDown_includes_the_node_and_keeps_document_order()
    {
        _config.Root.FindDown("N", "d", "N").Lines().Should().Equal("N|1", "n|2", "D", "N|3", "N|4", "N|5", "N|6");
        _config.Root.First("D").FindDown("D", "N").Lines().Should().Equal("D", "N|3");
    }

    [Test]
    public void Siblings_follow_the_levels_of_each_tree()
    {
        _config.Root.FindSiblings("N").Lines().Should().Equal("N|1", "N|6");
        _config.Root.First("D").FindSiblings("N", "D").Lines().Should().Equal("n|2", "D");
        _config.Effective.First("D").FindSiblings("N").Lines().Should().Equal("n|2", "N|4");
        _config.Effective.First("L").FindSiblingsAndUp("N").Lines().Should().Equal("N|3", "n|2", "N|4", "N|1", "N|6");
    }

    [Test]
    public void Lookup_matches_leading_arguments()
    {
        _config.Root.Lookup("v").Should().HaveCount(2);
        _config.Root.Lookup("V", "a").Lines().Should().Equal("V|a|b");
        _config.Root.Lookup("V", "b").Should().BeEmpty();
    }

    [Test]
    public void Links_lead_to_the_same_objects()
    {
        Directive section = _config.Effective.First("D");

        section.Ancestors().Should().Equal(_config.Effective.First("V"), _config.Effective);
        section.Next.Arguments.Should().Equal("4");
        section.FirstChild.Parent.Should().BeSameAs(section);
        section.Source.Should().BeSameAs(_config.Root.First("D"));
        section.Source.Parent.Name.Should().Be("IfDefine");
        _config.Effective.Parent.Should().BeNull();
    }

    [Test]
    public void A_name_that_is_given_twice_finds_each_directive_once([Values(2, 200)] int count) =>
        Parse(string.Concat(Enumerable.Repeat("A\n", count))).Root.FindSiblings("A", "a").Should().HaveCount(count);

    [Test]
    public void A_long_level_answers_as_a_short_one_does_from_many_threads()
    {
        ApacheConfig config = Parse(string.Concat(Enumerable.Range(0, 500).Select(i => $"<V>\nL {i}\n</V>\n")) + "B\nA\nB 2\n");

        config.Effective.FindDown("L").AsParallel().Select(log => string.Join(' ', log.FindSiblingsAndUp("A", "B").Lines())).Distinct().Should().Equal("B A B|2");
    }

    [Test]
    public void ToJson_has_the_documented_members()
    {
        using JsonDocument json = JsonDocument.Parse(Parse("Define P 80\n<V *:${P}>\nA \"\u001b\"\n</V>\n").Root.First("V").ToJson());

        json.RootElement.EnumerateObject().Select(member => member.Name).Should().Equal("name", "args", "originalArgs", "file", "line", "endLine", "active", "children");
        json.RootElement.GetProperty("args")[0].GetString().Should().Be("*:80");
        json.RootElement.GetProperty("originalArgs")[0].GetString().Should().Be("*:${P}");
        json.RootElement.GetProperty("children")[0].TryGetProperty("children", out _).Should().BeFalse();
    }

    [Test]
    public void ToString_loads_back_to_the_same_tree([Values] bool effective)
    {
        LoadOptions options = new() { ServerRoot = Fixture("site") };
        ApacheConfig config = ApacheConfig.Load(Fixture("site/httpd.conf"), options);
        Directive Top(ApacheConfig loaded) => effective ? loaded.Effective : loaded.Root;

        ApacheConfig again = ApacheConfig.Parse(Top(config).ToString(), new LoadOptions { ServerRoot = effective ? "/elsewhere" : config.ServerRoot });

        Top(again).Descendants().Lines().Should().Equal(Top(config).Descendants().Lines());
    }

    [TestCase("A x\\ \nB\n")]
    [TestCase("MacroIgnoreBadNesting\n<Macro Open>\n<Box>\n</Macro>\nUse Open\nItem\n</Box>\nEnd\n")]
    [TestCase("MacroIgnoreBadNesting\n<Macro Shut>\n</Box>\n</Macro>\n<Box>\nUse Shut\nEnd\n")]
    public void ToString_keeps_awkward_structure(string text)
    {
        static IEnumerable<string> Shape(ApacheConfig config) => config.Root.Descendants().Select(node => $"{node.Parent.Name}/{node.Name} {node.Value}");
        ApacheConfig again = Parse(Parse(text, "macro").Root.ToString(), "macro");

        again.Diagnostics.Should().BeEmpty();
        Shape(again).Should().Equal(Shape(Parse(text, "macro")));
    }

    [Test]
    public void Depth_never_overflows_the_stack()
    {
        const int Depth = 100_000;
        ApacheConfig config = ApacheConfig.Parse(
            string.Concat(Enumerable.Repeat("<A>\n", Depth)) + "B\n" + string.Concat(Enumerable.Repeat("</A>\n", Depth)),
            new LoadOptions { Limits = new() { MaxSectionDepth = Depth } });

        config.Effective.First("B").Ancestors().Should().HaveCount(Depth + 1);
        config.Root.ToJson().Should().EndWith("]}]}");
        config.Root.ToString().Should().EndWith("\n</A>\n");
    }
}
