namespace ApacheConf.Directives.Tests;

public class CustomDirectiveTests
{
    [Test]
    public void A_handler_is_told_where_it_stands()
    {
        List<string> calls = [];
        CustomDirective mine = new(
            new DirectiveDefinition("Mine", Arity.One),
            call => calls.Add($"{call.Directive.Value} {call.Data} {call.VirtualHost?.Value} {call.Path} {call.AppliesTo("HEAD")} {call.AppliesTo("PUT")} {call.AllowedOverrides}"),
            data: "d");

        Parse("Mine 1\n<VirtualHost *>\n<Location ~ ^/a>\n<Limit GET>\nmine 2\n</Limit>\n</Location>\n</VirtualHost>\nOther").Walk(mine).Diagnostics.Should().BeEmpty();

        calls.Should().Equal("1 d   True True FileInfo, Indexes, Options", "2 d * ^/a True False All");
    }

    [Test]
    public void A_wrong_use_is_reported_and_never_reaches_the_handler()
    {
        DirectiveDefinition definition = new("Mine", Arity.One) { Usage = "Mine word", Contexts = DirectiveContexts.AnyDirectory };
        CustomDirective mine = new(definition, call =>
        {
            if (!call.RejectIn(DirectiveContexts.Location))
            {
                call.ReportError("Not that word.", 0);
            }
        });

        IReadOnlyList<Diagnostic> found = Parse("Mine a\n<Location />\nMine\n<If true>\nMine a\n</If>\n</Location>\n<Files a>\nMine a\n</Files>")
            .Check(new CheckOptions { CustomDirectives = [mine] });

        found.Codes().Should().Be("AC6005@1 AC6004@3 AC6005@5 AC7001@9");
        found[1].Message.Should().EndWith("Usage: Mine word");
    }

    [Test]
    public void Supplied_lines_are_walked_in_place_and_state_is_kept_for_each_section()
    {
        ApacheConfig config = Parse("Note a\n<Location />\nBoth\nNote d\n</Location>\n");
        CustomDirective note = new(new DirectiveDefinition("Note", Arity.One), call => call.State<List<string>>().Add(call.Directive.Value));
        CustomDirective both = new(new DirectiveDefinition("Both", Arity.None), call => call.Supply("Note b\nNote c\nNote"));

        WalkResult result = config.Walk(note, both);

        result.StateOf<List<string>>(config.Effective).Should().Equal("a");
        result.StateOf<List<string>>(config.Effective.First("Location")).Should().Equal("b", "c", "d");
        result.Diagnostics.Codes().Should().Be("AC6004@3");
        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void Lines_that_supply_themselves_come_to_an_end([Values("Again", "Again\nAgain\nAgain")] string lines) =>
        Parse("Again").Walk(new CustomDirective(new DirectiveDefinition("Again", Arity.None), call => call.Supply(lines))).Diagnostics[0].Code.Should().Be("AC7003");
}
