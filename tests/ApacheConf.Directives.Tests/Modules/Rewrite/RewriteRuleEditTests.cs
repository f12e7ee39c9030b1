namespace ApacheConf.Directives.Tests;

/// <summary>The typed rule is edited as one unit with its conditions.</summary>
public class RewriteRuleEditTests
{
    private const string One = "# first\nRewriteCond a b [OR]\n\n# why\nRewriteCond c d\nRewriteRule one -\n";
    private const string Two = "RewriteCond e f\nRewriteRule two -\n";

    private static readonly (string Name, Action<RewriteRule, RewriteRule> Edit, string Result)[] Edits =
    [
        ("remove", (one, _) => one.Remove(), $"# first\n\n# why\n{Two}"),
        ("comment out", (_, two) => two.CommentOut(), $"{One}# RewriteCond e f\n# RewriteRule two -\n"),
        ("insert", (_, two) => two.InsertBefore("RewriteRule", "new", "-"), $"{One}RewriteRule new -\n{Two}"),
        ("insert text", (one, _) => one.InsertTextBefore("RewriteRule new -"), $"RewriteRule new -\n{One}{Two}"),
        ("move before a rule", (one, two) => two.MoveBefore(one.Source.Source), Two + One),
        ("move after a condition", (one, two) => one.MoveAfter(two.Conditions[0].Source.Source), Two + One),
        ("move into", (one, _) => one.MoveInto(one.Source.Source.Parent), Two + One),
        ("copy before", (one, two) => two.CopyBefore(one.Source.Source), Two + One + Two),
        ("copy after", (one, two) => one.CopyAfter(two.Source.Source), One + Two + One),
        ("copy into", (one, _) => one.CopyInto(one.Source.Source.Parent), One + Two + One),
    ];

    [Test]
    public void An_edit_keeps_each_condition_with_its_rule(
        [ValueSource(nameof(Edits))] (string Name, Action<RewriteRule, RewriteRule> Edit, string Result) trial, [Values] bool fromEffective)
    {
        ApacheConfig config = Parse(One + Two, "rewrite");
        RewriteRule[] rules = [.. (fromEffective ? config.Effective : config.Root).FindDown<RewriteRule>()];

        trial.Edit(rules[0], rules[1]);

        config.NewText().Should().Be(trial.Result);
        config.Preview().Diagnostics.Should().BeEmpty();
    }

    [Test]
    public void The_text_and_the_unit_are_those_of_now()
    {
        ApacheConfig config = Parse(One + Two, "rewrite");
        RewriteRule rule = config.Effective.FindDown<RewriteRule>().Last();

        rule.Source.Source.InsertBefore("RewriteCond", "g", "(");

        rule.GetText().Should().Be("RewriteCond e f\nRewriteCond g (\nRewriteRule two -\n");
    }

    [Test]
    public void A_condition_in_another_file_stops_the_edit()
    {
        ApacheConfig config = Mock("Include when\nRewriteCond c d\nRewriteRule one -\n", "when", "RewriteCond a b\n").Load();
        RewriteRule rule = config.Root.FindDown<RewriteRule>().Single();

        rule.Invoking(it => it.Remove()).Should().Throw<ApacheConfException>().WithMessage("*another file*");
        rule.Invoking(it => it.InsertBefore("A")).Should().Throw<ApacheConfException>();
        rule.Invoking(it => it.MoveInto(config.Root)).Should().Throw<ApacheConfException>();

        config.GetChanges().Should().BeEmpty();
    }
}
