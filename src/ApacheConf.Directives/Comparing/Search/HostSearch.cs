using ApacheConf.Directives.Comparing.Answers;
using ApacheConf.Directives.Comparing.Changes;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Searches for the requests to one server that get another answer.</summary>
internal sealed class HostSearch(SearchedSide old, SearchedSide @new, HostPair host, Tally tally)
{
    // Once every change has shown a difference, the search goes on this long for other kinds of difference.
    private const int WorkAfterSuccess = 1_500;

    // Each change gets a request of its own, unless thousands of them each pass thousands of rules.
    private const int MaxWorkOnAims = 150_000;
    private const int MaxChangedFiles = 20;
    private const int MaxPages = 80;
    private const int MaxLines = 2_000;
    private const int MaxStarts = 30;

    private readonly LineClues? _oldClues = host.Old is null ? null : new LineClues(old, host.Old);
    private readonly LineClues? _newClues = host.New is null ? null : new LineClues(@new, host.New);

    private Exploration Exploration => field ??= new Exploration(tally, new Logins(_oldClues, _newClues));

    private IEnumerable<LineClues> BothClues => new[] { _newClues, _oldClues }.OfType<LineClues>();

    /// <param name="changes">The changes that may bear on this server.</param>
    /// <param name="budget">The most work, as <see cref="Exploration.Spent"/> counts it.</param>
    public void Run(IReadOnlyList<DirectiveChange> changes, int budget)
    {
        Origin[] origins = [.. OriginsOf(@new, host.New, old).Concat(OriginsOf(old, host.Old, @new)).Distinct()];
        if (origins.Length == 0)
        {
            return;
        }

        Probe top = new(origins[0], "/");
        Clue[][] aims = [.. changes.SelectMany(AimsOf)];
        Probe[] aimed = [.. aims.Select(needs => Meeting(top, needs))];
        Array.ForEach([.. aimed.Distinct().Take(MaxStarts)], Exploration.Start);
        TryEach(aimed, MaxWorkOnAims);
        Exploration.Start(top);
        Array.ForEach([.. PlainHttpWhereTlsChanged(origins)], Exploration.Start);
        TryEach(Departures(aims, aimed), budget / 2);

        IEnumerable<Tweak> ofAims = InTurns(aims.SelectMany(needs => needs).Select(clue => clue.All));
        IEnumerable<Tweak> nearChanges = ChangedPages().Concat(ChangedMapKeys()).Concat(ofAims);
        Tweak[] tweaks = [.. TweaksFor(origins, nearChanges, Math.Min(budget, MaxLines)).Distinct()];
        Queue<DirectiveChange> unshown = new(changes);
        Exploration.Run(tweaks, GoesOn);

        bool GoesOn()
        {
            while (unshown.TryPeek(out DirectiveChange? next) && Exploration.Shown.Contains(next))
            {
                unshown.Dequeue();
            }

            return Exploration.Spent < (unshown.Count > 0 ? budget : Math.Min(budget, WorkAfterSuccess));
        }
    }

    private static IEnumerable<Origin> OriginsOf(SearchedSide side, VirtualHost? server, SearchedSide other) =>
        server is null ? [] : Origin.AllOf(side.Side.Site, server, other.Side.Site.Hosts);

    // The probe with the likeliest tweak of each clue.
    private static Probe Meeting(Probe probe, Clue[] needs) =>
        needs.SelectMany(clue => clue.Meets.Take(1)).Aggregate(probe, (made, tweak) => tweak.Apply(made));

    // Each aimed probe with one other tweak of its own clues.
    private static IEnumerable<Probe> Departures(Clue[][] aims, Probe[] aimed) => InTurns(aims.Zip(aimed).Select(aim =>
        InTurns(aim.First.Reverse().Select(clue => clue.All)).Select(tweak => tweak.Apply(aim.Second))));

    // The first of each list, then the second of each, so that a search that ends early has had some of all.
    private static IEnumerable<T> InTurns<T>(IEnumerable<IEnumerable<T>> lists) =>
        lists.SelectMany(list => list.Index()).OrderBy(item => item.Index).Select(item => item.Item);

    // Over https, the side without TLS has no answer to compare. Plain http gets 400 from the side that has it.
    private IEnumerable<Probe> PlainHttpWhereTlsChanged(Origin[] origins) => origins
        .DistinctBy(origin => (origin.Local, origin.Port))
        .Where(origin => origin.HasTlsOnOneSide(old.Side.Site.Hosts, @new.Side.Site.Hosts))
        .Select(origin => new Probe(origin with { Scheme = "http" }, "/"));

    private void TryEach(IEnumerable<Probe> probes, int maxWork)
    {
        foreach (Probe probe in probes.TakeWhile(_ => Exploration.Spent < maxWork))
        {
            Exploration.Try(probe);
        }
    }

    private IEnumerable<Clue[]> AimsOf(DirectiveChange change)
    {
        if (change.New is not null && _newClues is not null)
        {
            yield return [.. _newClues.Needs(change.New)];
        }

        if (change.Old is not null && _oldClues is not null)
        {
            yield return [.. _oldClues.Needs(change.Old)];
        }
    }

    // Those that only one side has. Two listings of the same folder differ only by what was written between them.
    private IEnumerable<Tweak> ChangedPages()
    {
        bool haveOneDisk = old.Side.Config.Loaded.Options.SysRoot == @new.Side.Config.Loaded.Options.SysRoot;
        if (haveOneDisk && _oldClues is not null && _newClues?.Folders.SequenceEqual(_oldClues.Folders) == true)
        {
            return [];
        }

        IReadOnlyList<ByteString> before = _oldClues?.Pages ?? [];
        IReadOnlyList<ByteString> after = _newClues?.Pages ?? [];
        IEnumerable<ByteString> removed = before.Except(after).Take(MaxChangedFiles);
        IEnumerable<ByteString> added = after.Except(before).Take(MaxChangedFiles);
        return removed.Concat(added).Select(Tweak.Path.Of);
    }

    private IEnumerable<Tweak> ChangedMapKeys()
    {
        HashSet<KeyValuePair<ByteString, ByteString>> entries = [.. old.MapEntriesOf(host.Old)];
        entries.SymmetricExceptWith(@new.MapEntriesOf(host.New));
        return entries.Take(MaxChangedFiles)
            .SelectMany(entry => new Tweak[] { Tweak.Fill.Of(entry.Key), Tweak.Path.Of(entry.Key) });
    }

    private IEnumerable<Tweak> TweaksFor(Origin[] origins, IEnumerable<Tweak> nearChanges, int maxLines)
    {
        ByteString[] pages = [.. SitePages.Sample(BothClues.SelectMany(clues => clues.Pages).Distinct()).Take(MaxPages)];
        IEnumerable<Clue> lineClues = BothClues.SelectMany(clues => clues.Lines.Take(maxLines).Select(clues.Of));
        Tweak[] ofLines = [.. InTurns(lineClues.Select(clue => clue.All))];
        return InTurns(
        [
            nearChanges.Distinct(),
            pages.Select(Tweak.Path.Of).Prepend(Tweak.Path.Of(Tweak.Filler)),
            ofLines.Where(tweak => tweak.ReplacesPath).Distinct(),
            ofLines.Where(tweak => !tweak.ReplacesPath).Concat(Forwarded(ofLines, maxLines)).Distinct(),
            origins.Select(origin => new Tweak.Destination(origin)).Concat(UsualTweaks.All),
            UsualTweaks.Fills(pages).Distinct(),
        ]);
    }

    // Behind a proxy, a client's address arrives in a header.
    private IEnumerable<Tweak> Forwarded(Tweak[] tweaks, int maxLines) =>
        from line in BothClues.SelectMany(clues => clues.Lines.Take(maxLines))
        where line.Is("RemoteIPHeader") && line.Arguments.Count == 1
        from client in tweaks.OfType<Tweak.Client>().Append(new Tweak.Client(null))
        from header in VariableClues.Header(line.Arguments[0], client.Value?.ToString() ?? VariableClues.ForwardedClient)
        select header;
}
