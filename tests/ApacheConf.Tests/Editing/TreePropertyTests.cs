namespace ApacheConf.Tests;

/// <summary>
/// Seeded edits of whole trees: the fixtures, or the main files that APACHECONF_TREES lists, one on each line. Only
/// temporary copies are written.
/// </summary>
[TestFixtureSource(nameof(Trees))]
public class TreePropertyTests(string main)
{
    private const int Draws = 25;

    private static readonly LoadOptions Options = new() { ThrowOnError = false, AssumeAllModules = true };

    private static IEnumerable<string> Trees => Environment.GetEnvironmentVariable("APACHECONF_TREES") is { } list
        ? File.ReadAllLines(list)
        : "site/httpd.conf blog/.htaccess inventory/httpd.conf lint/httpd.conf testing/httpd.conf".Split(' ').Select(Fixture);

    [Test]
    public void A_move_and_its_reverse_give_the_same_bytes() => ForEachDraw((config, line, anchor, random) =>
    {
        List<Directive> level = [.. line.Parent.Children.Where(other => other.Origin == line.Origin && other.Location.File == line.Location.File)];
        int place = level.IndexOf(line);
        Directive[] inner = [.. line.Descendants().Where(other => other.Origin == line.Origin)];
        Action[] reverses =
        [
            .. place > 0 ? [() => line.MoveAfter(level[place - 1])] : Array.Empty<Action>(),
            .. place + 1 < level.Count ? [() => line.MoveBefore(level[place + 1])] : Array.Empty<Action>(),
        ];
        if (reverses.Length == 0 || !Succeeds(config, () => Move(line, anchor, random)))
        {
            return false;
        }

        reverses[random.Next(reverses.Length)]();
        line.Descendants().Where(other => other.Origin == line.Origin).Should().Equal(inner);
        config.GetChanges().Select(change => change.File).Should().BeEmpty("{0} went to {1} and back", line.Name, anchor.Location);
        return true;
    });

    [Test]
    public void A_copy_reads_as_its_original_does() => ForEachDraw((config, line, anchor, random) =>
    {
        Directive copy = null;
        if (!Succeeds(config, () => copy = random.Next(2) == 0 ? line.CopyBefore(anchor) : line.CopyAfter(anchor)))
        {
            return false;
        }

        // The copy has the text of before, also where it lies inside its original.
        Directive original = Lines(Load(main)).First(other => other.Location == line.Location);
        Typed(copy).Should().Equal(Typed(original));
        string saved = config.NewText();
        string mark = copy.InsertBefore("MarkOfCopy").Name;
        Directive reread = ApacheConfig.Parse(config.NewText().TrimStart('\uFEFF'), Options with { FollowIncludes = false }).Root.First(mark).Next;
        Typed(reread).Should().Equal(Typed(original), "the file reads {0}", saved.Length < 2000 ? saved : "so");
        return true;
    });

    [Test]
    public void A_block_that_is_set_twice_changes_nothing_the_second_time() => ForEachDraw((config, line, anchor, _) =>
    {
        string text = null;
        Directive section = anchor.Parent;
        if (!Succeeds(config, () => section.SetBlock("Panel", text = line.GetText())))
        {
            return false;
        }

        string once = config.NewText();
        section.SetBlock("Panel", text);
        config.NewText().Should().Be(once);
        section.SetBlock("Panel", "Other 1\n");
        section.SetBlock("Panel", section.GetBlock("Panel").Replace("Other 1\n", text));
        config.NewText().Should().Be(once);
        section.RemoveBlock("Panel");
        config.GetChanges().Should().BeEmpty();
        return true;
    });

    [Test]
    public void A_save_and_its_undo_give_the_same_files()
    {
        using TempFolder folder = new();
        string home = ApacheConfig.LoadCopy(main, Options).Copy?.Folder ?? Path.GetDirectoryName(main);
        folder.CopyFrom(home, "copy");
        string[] before = folder.Snapshot("copy");
        int saves = 0;
        for (int seed = 0; seed < 5; seed++)
        {
            Random random = new(seed);
            ApacheConfig config = Load(folder[$"copy/{Path.GetRelativePath(home, main)}"]);
            Directive[] lines = Lines(config);
            Assume.That(lines, Is.Not.Empty);
            Succeeds(config, () => Move(lines[random.Next(lines.Length)], lines[random.Next(lines.Length)], random));
            config.AddFile(folder["copy/added.conf"]).Add("A");
            config.RemoveFile(config.Files[random.Next(config.Files.Count)]);
            if (!config.GetChanges().All(change => change.TargetPath.StartsWith(folder.Path, StringComparison.Ordinal)))
            {
                continue;
            }

            config.Save(new SaveOptions { UndoFile = folder["undo"] });
            ApacheConfig.Undo(folder["undo"]);

            folder.Snapshot("copy").Should().Equal(before);
            saves++;
        }

        saves.Should().BePositive();
    }

    private static ApacheConfig Load(string path) => ApacheConfig.LoadCopy(path, Options);

    private static Directive[] Lines(ApacheConfig config) => [.. config.Root.Descendants().Where(line => line.Origin?.Is("Use") != true)];

    private static IEnumerable<string> Typed(Directive top) => top.Descendants().Prepend(top)
        .Where(line => line.Origin == top.Origin)
        .Select(line => string.Join('|', line.OriginalArguments.Prepend(line.Name)));

    private static void Move(Directive line, Directive anchor, Random random) => _ = random.Next(3) switch
    {
        0 => line.MoveBefore(anchor),
        1 when anchor is { IsSection: true, RawBody: null } => line.MoveInto(anchor),
        _ => line.MoveAfter(anchor),
    };

    private static bool Succeeds(ApacheConfig config, Action edit)
    {
        try
        {
            edit();
            return true;
        }
        catch (ApacheConfException)
        {
            config.GetChanges().Should().BeEmpty("a refused edit changes nothing");
            return false;
        }
    }

    private void ForEachDraw(Func<ApacheConfig, Directive, Directive, Random, bool> trial)
    {
        int done = 0;
        for (int seed = 0; seed < Draws; seed++)
        {
            Random random = new(seed);
            ApacheConfig config = Load(main);
            Directive[] lines = Lines(config);
            Assume.That(lines, Has.Length.GreaterThan(1));
            done += trial(config, lines[random.Next(lines.Length)], lines[random.Next(lines.Length)], random) ? 1 : 0;
        }

        done.Should().BePositive();
        TestContext.Out.WriteLine($"{done} of {Draws} draws were carried out");
    }
}
