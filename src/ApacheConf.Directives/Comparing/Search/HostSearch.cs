using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Comparing.Answers;
using ApacheConf.Directives.Comparing.Changes;
using ApacheConf.Directives.Modules.RemoteIp;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Searches for the requests to one server that get another answer.</summary>
internal sealed class HostSearch(Side old, Side @new, HostPair host, Tally tally)
{
    // Once every change has shown a difference, the search goes on this long for other kinds of difference.
    private const int WorkAfterSuccess = 1_500;

    // Each change gets one request that is aimed at it. This limit is for thousands of changes whose requests each pass
    // thousands of rules.
    private const int MaxWorkOnAims = 150_000;
    private const int MaxChangedFiles = 20;
    private const int MaxPages = 80;
    private const int MaxLines = 2_000;
    private const int MaxStarts = 30;

    private readonly HostClues? _oldClues = host.Old is null ? null : new HostClues(old.Probing, host.Old);
    private readonly HostClues? _newClues = host.New is null ? null : new HostClues(@new.Probing, host.New);

    /// <summary>Whether lines that have not changed may act otherwise too.</summary>
    public bool AimsAtEveryLine { get; init; }

    private Exploration Exploration => field ??= new Exploration(tally, new Logins(_oldClues, _newClues));

    private IEnumerable<HostClues> BothClues => new[] { _newClues, _oldClues }.OfType<HostClues>();

    /// <param name="changes">The changes that may bear on this server.</param>
    /// <param name="budget">The most work, as <see cref="Exploration.Spent"/> counts it.</param>
    public void Run(IReadOnlyList<DirectiveChange> changes, int budget)
    {
        Origin[] origins = [.. OriginsOf(@new, host.New, old).Concat(OriginsOf(old, host.Old, @new)).Distinct()];
        if (origins.Length == 0)
        {
            return;
        }

        Probe top = new(origins[0]);
        Clue[][] aims = [.. changes.SelectMany(AimsOf), .. AimsAtEveryLine ? AimsOfAllLines(budget / 4) : []];
        Probe[] aimed = [.. aims.Select(needs => Meeting(top, needs))];
        Array.ForEach([.. aimed.Distinct().Take(MaxStarts)], Exploration.Start);
        TryEach(aimed, MaxWorkOnAims);
        Exploration.Start(top);
        Array.ForEach([.. PlainHttpWhereTlsChanged(origins)], Exploration.Start);
        TryEach(AimsAtEveryLine ? UsualTweaks.All.SelectMany(tweak => aimed.Select(tweak.Apply)) : [], budget / 2);
        TryEach(Departures(aims, aimed), budget / 2);

        IEnumerable<Tweak> ofAims = aims.SelectMany(needs => needs).Select(clue => clue.All).InTurns();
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

            return Exploration.Spent < (unshown.Count > 0 || AimsAtEveryLine ? budget : Math.Min(budget, WorkAfterSuccess));
        }
    }

    private static IEnumerable<Origin> OriginsOf(Side side, VirtualHost? server, Side other) =>
        server is null ? [] : side.Probing.Origins.ForAnyone(server, other.Site.Hosts);

    private static IEnumerable<KeyValuePair<ByteString, ByteString>> MapEntriesOf(Side side, VirtualHost? server) =>
        from layer in server?.Record.Layers ?? []
        from map in RewriteModule.Instance.In(layer).Maps
        from entry in map.Entries(side.Site.Files)
        select entry;

    // The probe with the likeliest tweak of each clue.
    private static Probe Meeting(Probe probe, Clue[] needs) =>
        needs.SelectMany(clue => clue.Meets.Take(1)).Aggregate(probe, (made, tweak) => tweak.Apply(made));

    // Variations of each aimed probe: one for each other tweak of the clues that it was made from.
    private static IEnumerable<Probe> Departures(Clue[][] aims, Probe[] aimed) =>
        aims.Zip(aimed, (needs, probe) => needs.Reverse().Select(clue => clue.All).InTurns().Select(tweak => tweak.Apply(probe))).InTurns();

    // Over https, the side without TLS has no answer to compare. Plain http gets 400 from the side that has it.
    private IEnumerable<Probe> PlainHttpWhereTlsChanged(Origin[] origins) => origins
        .DistinctBy(origin => (origin.LocalAddress, origin.Port))
        .Where(HasTlsOnOneSide)
        .Select(origin => new Probe(origin with { Scheme = "http" }));

    // httpd starts TLS before it knows the name, so the first host of the address decides.
    private bool HasTlsOnOneSide(Origin origin) =>
        (HostSelection.GroupOf(old.Site.Hosts, origin.Port, origin.LocalAddress), HostSelection.GroupOf(@new.Site.Hosts, origin.Port, origin.LocalAddress)) switch
        {
            (null, null) => old.Site.Hosts.Main.UsesTls != @new.Site.Hosts.Main.UsesTls,
            ({ } before, { } after) => before.Default.UsesTls != after.Default.UsesTls,
            _ => false,
        };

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

    private IEnumerable<Clue[]> AimsOfAllLines(int most) => _newClues?.Content.Lines
        .Where(line => line.Parent is null || (ChangedLines.CanAct(line) && _newClues.Of(line).Meets.Count > 0))
        .Take(most)
        .Select(line => _newClues.Needs(line).ToArray()) ?? [];

    // The pages that only one side has. Where both sides serve the same folders of the same disk, there are none to
    // look for.
    private IEnumerable<Tweak> ChangedPages()
    {
        bool haveOneDisk = old.Config.Loaded.Options.SysRoot == @new.Config.Loaded.Options.SysRoot;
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
        HashSet<KeyValuePair<ByteString, ByteString>> entries = [.. MapEntriesOf(old, host.Old)];
        entries.SymmetricExceptWith(MapEntriesOf(@new, host.New));
        return entries.Take(MaxChangedFiles)
            .SelectMany(entry => new Tweak[] { Tweak.Fill.Of(entry.Key), Tweak.Path.Of(entry.Key) });
    }

    private IEnumerable<Tweak> TweaksFor(Origin[] origins, IEnumerable<Tweak> nearChanges, int maxLines)
    {
        ByteString[] pages = [.. PathClues.Sample(BothClues.SelectMany(clues => clues.Pages).Distinct()).Take(MaxPages)];
        IEnumerable<Clue> lineClues = BothClues.SelectMany(clues => clues.Content.Lines.Take(maxLines).Select(clues.Of));
        Tweak[] ofLines = [.. lineClues.Select(clue => clue.All).InTurns()];
        return Lists.InTurns(
        [
            nearChanges.Distinct(),
            pages.Select(Tweak.Path.Of).Prepend(Tweak.Path.Of(Tweak.Filler)),
            ofLines.Where(tweak => tweak.ReplacesPath).Distinct(),
            ofLines.Where(tweak => !tweak.ReplacesPath).Concat(Forwarded(ofLines)).Distinct(),
            origins.Select(origin => new Tweak.Destination(origin)).Concat(UsualTweaks.All),
            UsualTweaks.Fills(pages).Distinct(),
        ]);
    }

    // Behind a proxy, a client's address arrives in a header.
    private IEnumerable<Tweak> Forwarded(Tweak[] tweaks) =>
        from server in new[] { host.New, host.Old }.OfType<VirtualHost>()
        let header = RemoteIpModule.Instance.In(server.Record.Settings).Header
        where header is not null
        from client in tweaks.OfType<Tweak.Client>().Append(new Tweak.Client(null))
        from forwarding in RemoteIpModule.Forwarding(header.Value, client.Value)
        select forwarding;
}
