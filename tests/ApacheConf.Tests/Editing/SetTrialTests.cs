using ApacheConf.Catalog;

namespace ApacheConf.Tests;

/// <summary>Judges <c>Set</c> by httpd's recorded answers to whether it holds two lines side by side.</summary>
public class SetTrialTests
{
    private const int DrawsForEach = 40;

    // Two of these with one key both stay in httpd's memory, and its source shows that only one has an effect.
    private static readonly string[] KeptButUnused =
    [
        "AddDescription", "AuthDBDUserPWQuery", "AuthDBDUserRealmQuery", "AuthzDBDQuery", "AuthzDBDRedirectQuery",
        "Define", "Header", "LogLevel", "LuaAuthzProvider", "LuaInputFilter", "LuaOutputFilter",
        "PerlAddAuthnProvider", "PerlAddAuthzProvider", "RequestHeader",
    ];

    // The earlier line leaves an open file behind, or an optional argument that the later one lacks.
    private static readonly string[] LeaveARemnant =
    [
        "SecAuditLog", "SecDebugLog", "SecGeoLookupDB", "QS_ClientEventBlockCount", "QS_ClientGeoCountryPriv",
        "QS_SrvMaxConnPerIP", "uWSGIsocket",
    ];

    private static readonly Observed[] Record = Read("repeated-lines.tsv");

    [Test]
    public void No_line_of_a_module_from_elsewhere_is_said_to_supersede_one_that_is_held_beside_it()
    {
        Observed[] record = Read("repeated-lines-outside.tsv");
        IEnumerable<string> wrong =
            from directive in record
            where !LeaveARemnant.Contains(directive.Name)
            from earlier in directive.Lines
            from later in directive.Lines
            where directive.HoldsBoth(earlier, later) && directive.Use(later).Supersedes(directive.Use(earlier))
            select $"{directive.Name} {earlier}, then {later}";

        record.Should().HaveCountGreaterThan(500);
        string.Join('\n', wrong).Should().BeEmpty();
    }

    [Test]
    public void Set_leaves_alone_the_lines_that_httpd_holds_beside_the_changed_one()
    {
        Random random = new(1);
        List<Trial> trials = [.. Record.SelectMany(
            directive => Enumerable.Range(0, DrawsForEach).Select(_ => Run(directive, random)))];

        TestContext.Out.WriteLine($"{Record.Length} directives, {trials.Count} trials");
        trials.CountBy(trial => trial.Outcome).ToList().ForEach(count => TestContext.Out.WriteLine(count));
        Record.Should().HaveCountGreaterThan(600);
        IEnumerable<string> losses = trials.Where(trial => trial.Outcome == Outcome.Lost).Select(trial => trial.Story);
        string.Join('\n', losses.Distinct()).Should().BeEmpty();
    }

    [Test]
    public void No_line_is_said_to_supersede_one_that_httpd_holds_beside_it()
    {
        IEnumerable<string> wrong =
            from directive in Record
            where !KeptButUnused.Contains(directive.Name)
            from earlier in directive.Lines
            from later in directive.Lines
            where directive.HoldsBoth(earlier, later) && directive.Use(later).Supersedes(directive.Use(earlier))

            // httpd remembers the signs of earlier Options, but they act only on a later section that has signs too.
            where !(directive.Name == "Options" && directive.Use(later).Resets)
            select $"{directive.Name} {earlier}, then {later}";

        string.Join('\n', wrong).Should().BeEmpty();
    }

    [Test]
    public void No_directive_is_said_to_add_up_if_httpd_keeps_one_line() => Record
        .Where(directive => directive.Marks.All(marks => marks.All(mark => mark == '-')))
        .Where(directive => KindTable.Find(directive.Name).Kind is DirectiveKind.Accumulates or DirectiveKind.Joins)
        .Select(directive => directive.Name)
        .Should().BeEmpty();

    private static Observed[] Read(string name) =>
    [
        .. File.ReadLines(Fixture($"conformance/{name}"))
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split('\t'))
            .Where(cells => cells.Length == 3)
            .Select(cells => new Observed(cells[0], cells[1].Split(" | "), cells[2].Split(' '))),
    ];

    private static Trial Run(Observed directive, Random random)
    {
        string[] drawn = [.. directive.Lines];
        random.Shuffle(drawn);
        string wanted = drawn[0];
        string[] before = drawn[1..random.Next(2, drawn.Length + 1)];
        string story = $"{directive.Name}: {string.Join(" ; ", before)}, set {wanted}";
        string text = string.Concat(before.Select(line => $"{directive.Name} {line}\n"));
        Directive root = ApacheConfig.Parse(text, Lenient with { FollowIncludes = false, ResolvePaths = false }).Root;
        try
        {
            root.Set(directive.Name, wanted.Split(' '));
        }
        catch (ApacheConfException refusal) when (refusal.Diagnostics[0].Code == "AC5011")
        {
            return new Trial(Outcome.Refused, story);
        }

        string[] after = [.. root.Children.Select(line => string.Join(' ', line.Arguments))];
        after.Should().Contain(wanted, story);
        return new Trial(Judge(directive, before, wanted, [.. before.Except(after)]), story);
    }

    private static Outcome Judge(Observed directive, string[] before, string wanted, string[] gone)
    {
        int Shared(string line) =>
            line.Split(' ').Zip(wanted.Split(' ')).TakeWhile(pair => pair.First == pair.Second).Count();

        if (gone is not [var changed])
        {
            return gone.Length == 0 ? Outcome.Added : Outcome.Lost;
        }

        if (!directive.HoldsBoth(changed, wanted))
        {
            return Outcome.ChangedWhatHttpdWouldDrop;
        }

        if (Shared(changed) > 0 && Shared(changed) == before.Max(Shared))
        {
            return Outcome.ChangedTheLineThatStartsAlike;
        }

        DirectiveUse use = directive.Use(wanted);
        if (KeptButUnused.Contains(directive.Name) && use.HasSameSubject(directive.Use(changed)))
        {
            return Outcome.ChangedWhatHttpdWouldNotUse;
        }

        bool isList = use.Kind is DirectiveKind.Accumulates or DirectiveKind.Joins;
        bool isAlone = before.Count(line => directive.Use(line).HasSameSubject(use)) == 1;
        bool isLoneOptions = directive.Name.EndsWith("Options", StringComparison.Ordinal) && before.Length == 1;
        return (isList && isAlone) || isLoneOptions ? Outcome.ChangedTheOnlyLineOfAList : Outcome.Lost;
    }

    private enum Outcome
    {
        Added,
        Refused,
        ChangedWhatHttpdWouldDrop,
        ChangedWhatHttpdWouldNotUse,
        ChangedTheLineThatStartsAlike,
        ChangedTheOnlyLineOfAList,
        Lost,
    }

    private sealed record Trial(Outcome Outcome, string Story);

    private sealed record Observed(string Name, string[] Lines, string[] Marks)
    {
        public bool HoldsBoth(string earlier, string later) =>
            Marks[Array.IndexOf(Lines, earlier)][Array.IndexOf(Lines, later)] == '+';

        public DirectiveUse Use(string line) => DirectiveUse.Of(Name, line.Split(' '));
    }
}
