namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// Rewrites the access rules of one server. It plans, tries the plan on a copy, and leaves a section as it is where an
/// answer would differ. Since the old lines of that section then stay in force, it plans again, until none differs.
/// </summary>
internal sealed class AccessUpgrade
{
    private readonly DormantRules _dormant;
    private readonly OldServer _server;
    private readonly Proof _proof;
    private readonly UpgradeReport _report;
    private readonly AccessInventory _inventory;
    private readonly AccessInForce _access;
    private readonly UnseenSections _unseen;
    private readonly ChainSurvey _survey;

    public AccessUpgrade(OldServer server, Proof proof, UpgradeReport report, UpgradeBlock? block = null)
    {
        _dormant = new DormantRules(server);
        server = _dormant.Awake;
        (_server, _proof, _report) = (server, proof, report);
        _inventory = new AccessInventory(server, _dormant);
        foreach (AccessSection section in _inventory.Sections.Where(section => block?.Is(section.Source) == false))
        {
            section.Restrict(Freedom.None, obstacle: null);
        }

        _access = new AccessInForce(_inventory.Methods, server.IsOf22);
        _unseen = new UnseenSections(server);
        _survey = new ChainSurvey(server, _inventory);
    }

    /// <summary>Gives the edits that were proved.</summary>
    /// <param name="otherEdits">The edits that go with these, given whether mod_access_compat is still needed.</param>
    public List<LineEdit> Run(Func<bool, IEnumerable<LineEdit>> otherEdits)
    {
        Obstacle[] others = [.. _inventory.Others()];
        if (_server.IsOf22 || Array.Exists(_inventory.Sections, section => section.HasOldLines && !section.KeepsOldLines))
        {
            _survey.AddAll();
        }

        while (true)
        {
            _server.Cancellation.ThrowIfCancellationRequested();
            SectionChain[] withGuessed = [.. _survey.Chains, .. _unseen.GuessedChains(_survey.Chains)];
            AccessPlan plan = new(_inventory.Sections, withGuessed, _access);
            AddedSections added = new(plan, _survey.Chains, _access, _server);
            Rewrite[] rewrites = [.. _inventory.Sections.Select(section => Rewrite.Of(section, plan, _access))];
            if (LeaveThoseThatDisagree(rewrites))
            {
                continue;
            }

            bool needsCompat = Array.Exists(_inventory.Sections, section => section.KeepsOldLines && section.Awaited is [])
                || (_server.IsOf22 && (others.Length > 0 || _unseen.Folders.Length > 0));
            List<LineEdit> own = [.. rewrites.SelectMany(rewrite => rewrite.Edits), .. added.Edits()];
            List<LineEdit> all = [.. otherEdits(needsCompat), .. own];
            HashSet<AccessSection> changed = [.. rewrites.Where(rewrite => rewrite.Edits.Count > 0).Select(rewrite => rewrite.Section), .. added.Originals];
            if ((all.Count == 0 && added.Wrong is [] && !_server.IsOf22) || Holds(all, new Attempt(added.Wrong, changed), () => otherEdits(true)))
            {
                Report(rewrites, others, plan, withGuessed);
                return all;
            }
        }
    }

    // An included file has one text for all the sections that include it.
    private static bool LeaveThoseThatDisagree(Rewrite[] rewrites)
    {
        ILookup<StoredPlace, (Rewrite Rewrite, Directive Line, string Edit)> byPlace = (
            from rewrite in rewrites
            let edits = rewrite.Edits.ToLookup(edit => edit.Line, edit => edit.Summary)
            from line in rewrite.Section.Rules.Lines
            select (Rewrite: rewrite, Line: line, Edit: string.Concat(edits[line]))).ToLookup(use => StoredPlace.Of(use.Line));
        (Rewrite Rewrite, Directive Line, string Edit)[] torn =
            [.. byPlace.Where(uses => uses.DistinctBy(use => use.Edit).Count() > 1).SelectMany(uses => uses).Where(use => use.Edit != "")];
        Array.ForEach(torn, use => use.Rewrite.Section.Restrict(Freedom.None, new Obstacle(use.Line, LeftReasons.Shared)));
        return torn.Length > 0;
    }

    // Leaving the innermost old lines disturbs least.
    private static AccessSection? Culprit(IEnumerable<AccessSection> passed, Attempt attempt) => passed
        .Where(section => section.Freedom != Freedom.None && attempt.Changed.Contains(section))
        .OrderBy(section => section.HasOldLines)
        .LastOrDefault();

    // False where the plan is out of date: a section had to be left, or a request has shown a further chain.
    private bool Holds(List<LineEdit> edits, Attempt attempt, Func<IEnumerable<LineEdit>> withoutAccess)
    {
        SectionChain[] blamed = Array.FindAll(attempt.Wrong, chain => Culprit(chain.Sections, attempt) is not null);
        Visitors visitors = new(_server, _inventory.Methods);
        IEnumerable<SimulatedRequest> requests = visitors.Of(blamed is [] ? _survey.Chains : blamed);
        List<RequestDifference> differences = [];
        HashSet<RequestDifference> inevitable = [];
        foreach (OldServer server in _dormant.Variants)
        {
            // The chains have covered the server whose dormant rules are awake.
            bool searches = blamed is [] && (server != _server || server == _dormant.Variants[0]);
            IReadOnlyList<RequestDifference> found = _proof.Differences(server, edits, requests, searches);
            differences.AddRange(found);
            inevitable.UnionWith(_proof.AlsoWithout(server, found, withoutAccess));
        }

        if (_survey.AddThoseOf(differences.Select(difference => difference.Request)))
        {
            return false;
        }

        Dictionary<AccessSection, Obstacle> left = [];
        List<Obstacle> others = [];
        foreach (RequestDifference difference in differences)
        {
            IEnumerable<AccessSection> passed = difference.Old.Steps
                .Where(step => step.Kind is TraceStepKind.Merged or TraceStepKind.Applied && step.Source is not null)
                .Select(step => _inventory.Find(step.Source!))
                .OfType<AccessSection>();
            if (!inevitable.Contains(difference) && Culprit(passed, attempt) is { } section)
            {
                string reason = section.IsInOnePiece ? LeftReasons.ChangesAnswer : LeftReasons.Scattered;
                left.TryAdd(section, new Obstacle(section.FirstLine, reason) { Difference = difference });
            }
            else
            {
                Directive line = passed.Select(one => one.FirstLine).LastOrDefault(_server.Owns) ?? _server.Config.Root;
                others.Add(new Obstacle(line, LeftReasons.DiffersOn24) { Difference = difference });
            }
        }

        foreach (SectionChain chain in blamed.Where(chain => !chain.Sections.Any(left.ContainsKey)))
        {
            AccessSection section = Culprit(chain.Sections, attempt)!;
            left.TryAdd(section, new Obstacle(section.FirstLine, LeftReasons.MayChangeAnswer(chain)));
        }

        foreach ((AccessSection section, Obstacle obstacle) in left)
        {
            section.Restrict(Freedom.None, obstacle);
        }

        if (left.Count == 0)
        {
            _report.Leave(others);
            _report.Leave(attempt.Wrong.Where(_ => others is []).Select(chain => new Obstacle(chain.Sections[^1].FirstLine, LeftReasons.MayDifferOn24(chain))));
        }

        return left.Count == 0;
    }

    private void Report(Rewrite[] rewrites, Obstacle[] others, AccessPlan plan, SectionChain[] chains)
    {
        _report.Leave(_inventory.Sections
            .Where(section => section is { HasOldLines: true, Freedom: Freedom.None })
            .Select(section => section.Obstacle)
            .OfType<Obstacle>());
        _report.Leave(others);
        foreach ((Directive line, Problem problem) in rewrites.SelectMany(rewrite => rewrite.Warnings))
        {
            _report.Warn(line, problem);
        }

        Rewrite[] made = Array.FindAll(rewrites, rewrite => rewrite.Edits.Count > 0);
        new UnseenWarnings(_server, _report).Add(_unseen, [.. made.Select(rewrite => rewrite.Section)]);
        if (made is not [] && _dormant.Untried is [var untried, ..])
        {
            _report.Warn(untried, UpgradeProblems.RulesNotInForce(_dormant.Untried.Length));
        }

        IEnumerable<AccessSection> overriding = chains
            .Where(chain => chain.IsGuessed && !_access.StaysTheSame(chain, plan.LinesOf(chain)))
            .Select(chain => chain.Sections[^1])
            .Intersect(made.Select(rewrite => rewrite.Section));
        foreach (AccessSection section in overriding)
        {
            _report.Warn(section.Source, UpgradeProblems.OverridesUnseen());
        }
    }

    /// <summary>One plan, as far as the proof needs it.</summary>
    /// <param name="Wrong">The chains whose formula is not the same under the plan.</param>
    /// <param name="Changed">The sections that it edits or copies.</param>
    private sealed record Attempt(SectionChain[] Wrong, HashSet<AccessSection> Changed);

    private sealed record Rewrite(AccessSection Section, List<LineEdit> Edits, List<(Directive Line, Problem Problem)> Warnings)
    {
        public static Rewrite Of(AccessSection section, AccessPlan plan, AccessInForce access)
        {
            SectionRewrite rewrite = new(section, plan.LinesOf(section), access) { OverruledToGrant = plan.OverruledToGrant(section) };
            return new(section, rewrite.Edits(), rewrite.Warnings);
        }
    }
}
