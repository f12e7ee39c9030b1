using System.IO.Abstractions.TestingHelpers;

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
    public void Several_supplied_texts_are_one()
    {
        CustomDirective note = new(new DirectiveDefinition("Note", Arity.None), call => call.State<List<string>>().Add(call.Path));
        CustomDirective site = new(new DirectiveDefinition("Site", Arity.None), call => Array.ForEach(["<Location /a>", "Note", "</Location>"], call.Supply));

        Parse("Site").Walk(note, site).States<List<string>>().Single().Should().Equal("/a");
    }

    [Test]
    public void A_handler_in_an_htaccess_file_is_told_the_overrides_in_force()
    {
        List<string> calls = [];
        CustomDirective options = new(DirectiveCatalog.Default.Find("Options"), call => calls.Add($"{call.AllowedOverrides} {call.AllowedOptions}"));
        const string Allowed = "AuthConfig Options=Indexes";
        MockFileSystem files = Mock($"DocumentRoot /www\n<Directory /www>\nAllowOverride {Allowed}\n</Directory>", "/www/.htaccess", "<Files a>\nOptions +Indexes\n</Files>");

        files.Load().Resolve(new Uri("http://a/a")).Walk(options);
        ApacheConfig.Load("/www/.htaccess", Lenient with { FileSystem = files }).Walk(new CheckOptions { AllowOverride = Allowed, CustomDirectives = [options] });

        calls.Should().Equal("AuthConfig, Options Indexes", "AuthConfig, Options Indexes");
    }

    [Test]
    public void The_content_of_a_custom_section_is_checked()
    {
        CustomDirective pool = new(new DirectiveDefinition("Pool", Arity.None) { IsSection = true }, _ => { });
        CustomDirective size = new(new DirectiveDefinition("PoolSize", Arity.One), _ => { });

        IReadOnlyList<Diagnostic> found = Parse("<Location />\n<Pool>\nPoolSize 1\nPoolSise 1\nListen 80\n</Pool>\n</Location>").Check(new CheckOptions { CustomDirectives = [pool, size] });

        found.Codes().Should().Be("AC6001@4 AC6005@5");
        found[0].Message.Should().EndWith("Did you mean PoolSize?");
    }

    [Test]
    public void A_scope_is_walked_into_nested_files_and_Require_groups()
    {
        CustomDirective mine = new(new DirectiveDefinition("Mine", Arity.None) { Contexts = DirectiveContexts.Files | DirectiveContexts.Limit }, call => call.State<List<int>>().Add(call.Directive.Location.Line));
        ApacheConfig config = Parse("<Directory /a>\nMine\n<Files b>\nMine\n<RequireAll>\nMine\n</RequireAll>\n</Files>\n</Directory>");

        WalkResult result = Scope.Of(config.Effective.First("Files")).Walk(mine);

        result.States<List<int>>().Single().Should().Equal(4, 6);
        result.Diagnostics.Codes().Should().Be("AC6005@2");
    }

    [Test]
    public void Lines_that_supply_themselves_come_to_an_end([Values("Again", "Again\nAgain\nAgain")] string lines) =>
        Parse("Again").Walk(new CustomDirective(new DirectiveDefinition("Again", Arity.None), call => call.Supply(lines))).Diagnostics[0].Code.Should().Be("AC7003");
}
