using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A redirect or rewrite that a simulated request goes round for ever.</summary>
internal static class Loop
{
    // Of a chain that never repeats a URL, this many of the last links show which rules make it grow.
    private const int LinksOfGrowth = 4;

    public static IEnumerable<Finding> Find(Survey survey)
    {
        HashSet<SourceLocation> inKnownLoops = [];
        foreach (Mapping mapping in ParallelTrials.Suspects(survey, NeverEnds, IsInNoKnownLoop))
        {
            foreach (Trial trial in mapping.TrialsBy(survey.Prover))
            {
                SimulatedResponse[] cycle = CycleOf(survey, trial);
                Directive[] causes = [.. cycle.SelectMany(CausesIn).DistinctBy(line => line.Location)];
                if (causes.Any(line => Trial.AreSame(line, mapping.Source)) && IsReal(survey, mapping, trial, cycle))
                {
                    inKnownLoops.UnionWith(causes.Select(line => line.Location));
                    yield return Report(mapping, trial, causes, cycle);
                    break;
                }
            }
        }

        bool IsInNoKnownLoop(Mapping mapping) => inKnownLoops.Count == 0 || !inKnownLoops.Contains(mapping.Source.Location);
    }

    // Whether CycleOf would find one. This needs no trace, and so is quicker.
    private static bool NeverEnds(Prover prover, Trial trial) =>
        trial.Response.Status == Status.ServerError ? trial.Response.LoopsInside : prover.RedirectsForEver(trial);

    /// <summary>The answers that repeat; none where the request ends.</summary>
    private static SimulatedResponse[] CycleOf(Survey survey, Trial trial)
    {
        SimulatedResponse response = trial.Response;
        if (response.Status == Status.ServerError)
        {
            return response.LoopsInside ? [response] : [];
        }

        if (response.Location is null || survey.Prover.Follow(trial) is not { IsLoop: true } chain)
        {
            return [];
        }

        RequestUrl again = Redirects.AsSent(Redirects.Next(survey.Site, chain.Responses[^1])!);
        SimulatedResponse[] cycle = [.. chain.Responses.SkipWhile(link => Redirects.AsSent(link.Request) != again)];
        return cycle.Length > 0 ? cycle : [.. chain.Responses.TakeLast(LinksOfGrowth)];
    }

    // A rule that only leads into the loop acts in the first rounds alone.
    private static IEnumerable<Directive> CausesIn(SimulatedResponse response)
    {
        int firstRound = response.LoopsInside ? response.Steps[^1].Round / 2 : 0;
        return response.Steps
            .Where(step => step is { Kind: TraceStepKind.Applied, Source: not null } && step.Round >= firstRound)
            .Where(IsCause)
            .Select(step => step.Source!);

        // mod_dir passes on the redirect of an index file, so a redirect counts in a subrequest too.
        static bool IsCause(TraceStep step) =>
            step.Source.IsA<RedirectRule>() || (step.Depth == 0 && step.Source!.Parsed<RewriteRule>() is { Substitution: not "-" });
    }

    private static bool IsReal(Survey survey, Mapping mapping, Trial trial, SimulatedResponse[] cycle)
    {
        if (cycle[0].Status != Status.ServerError && LoopDoubts.MayEndInFront(survey, cycle))
        {
            return false;
        }

        if (mapping.Rewrite is not { } rule)
        {
            return true;
        }

        // The file that the rule leads to may be missing only from this machine.
        ByteString? folder = LoopDoubts.MissingTarget(survey, mapping.Section, rule, trial.Route);
        if (folder is null)
        {
            return true;
        }

        Route last = survey.Routes.At(trial.Route.Host, trial.Route.Origin, cycle[^1].LastPath);
        Trial? withFile = survey.Prover.Ask(trial.Route, Prover.Pretending(trial.Options, last));
        return !LoopDoubts.MayHaveOwnRules(survey, trial.Route, folder)
            && withFile is not null
            && CycleOf(survey, withFile).Length > 0;
    }

    private static Finding Report(Mapping mapping, Trial trial, Directive[] causes, SimulatedResponse[] cycle)
    {
        bool isInside = cycle[0].Status == Status.ServerError;
        Directive[] others = [.. causes.Where(line => !Trial.AreSame(line, mapping.Source))];
        IEnumerable<string> places = others.Take(3).Select(line => Finding.PlaceOf(line, mapping.Source));
        string partners = others.Length == 0 ? "" : $", with {string.Join(" and ", places)}";
        string harm = isInside
            ? "is rewritten again and again, until httpd answers 500"
            : "is redirected again and again, until the browser gives up";
        string remedy = mapping.Rewrite is null
            ? "Use RedirectMatch with a pattern that leaves the target out."
            : $"Add a RewriteCond that leaves the target out{(isInside ? ", or use [END]" : "")}.";
        LintProof proof = trial.ProofOf(cycle, followsRedirects: !isInside);
        return new Finding(mapping.Source, $"This rule loops{partners}: {trial.Url} {harm}. {remedy}", proof)
        {
            Related = [.. mapping.Conditions, .. others],
        };
    }
}
