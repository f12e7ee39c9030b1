using ApacheConf.Directives.Modules.Access;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// Chooses the new lines of each section, so that every chain lets the same clients in. It takes the sections in merge
/// order, and gives each the plainest text that is right for all the chains which end in it.
/// </summary>
internal sealed class AccessPlan
{
    private const int MaxCopiesTried = 6;

    private readonly AccessInForce _access;
    private readonly Dictionary<AccessSection, RequireLines> _lines = [];
    private readonly ILookup<AccessSection, SectionChain> _byLast;

    /// <param name="sections">The sections, in merge order.</param>
    /// <param name="chains">The ways in which they apply together.</param>
    /// <param name="access">Judges a chain.</param>
    public AccessPlan(IEnumerable<AccessSection> sections, IReadOnlyList<SectionChain> chains, AccessInForce access)
    {
        _access = access;
        _byLast = chains.Concat(chains.SelectMany(Beginnings))
            .DistinctBy(chain => chain.Key)
            .ToLookup(chain => chain.Sections[^1]);
        foreach (AccessSection section in sections)
        {
            Choose(section, [.. _byLast[section]]);
        }
    }

    /// <summary>The new lines. They are <see cref="AccessInForce.WrittenIn"/> itself where no <c>Require</c> changes.</summary>
    public RequireLines LinesOf(AccessSection section) => _lines.GetValueOrDefault(section) ?? _access.WrittenIn(section);

    public IEnumerable<(MergeOrder Order, RequireLines Lines)> LinesOf(SectionChain chain) =>
        chain.Sections.Select(section => (section.Order, LinesOf(section)));

    /// <inheritdoc cref="SectionRewrite.OverruledToGrant"/>
    public bool? OverruledToGrant(AccessSection section)
    {
        AccessTermKind[] inForce = [.. _byLast[section].SelectMany(_access.Before).Select(term => term.Kind).Distinct()];
        return section.Rules is { HasClientRules: true, HasRequire: false }
            && inForce is [var constant and (AccessTermKind.Granted or AccessTermKind.Denied)]
            && Array.Exists(_access.ClientsOf(section), own => own.Kind != constant)
                ? constant == AccessTermKind.Granted
                : null;
    }

    // A folder whose every URL has a <Location> should still say what it said.
    private static IEnumerable<SectionChain> Beginnings(SectionChain chain) =>
        Enumerable.Range(1, chain.Sections.Length - 1).Select(length => new SectionChain(chain.Sections[..length]) { IsGuessed = true });

    private void Choose(AccessSection section, SectionChain[] chains)
    {
        (RequireLines Lines, (int, int) Faults)? best = null;
        foreach (RequireLines lines in Candidates(section, chains))
        {
            _lines[section] = lines;
            SectionChain[] wrong = Array.FindAll(chains, chain => !_access.StaysTheSame(chain, LinesOf(chain)));
            (int, int) faults = (wrong.Count(chain => !chain.IsGuessed), wrong.Length);
            best = best is null || faults.CompareTo(best.Value.Faults) < 0 ? (lines, faults) : best;
            if (wrong.Length == 0)
            {
                break;
            }
        }

        _lines[section] = best!.Value.Lines;
    }

    // From the plainest: its own rules; none; its own joined to the inherited ones; and all that is in force, spelt out.
    private IEnumerable<RequireLines> Candidates(AccessSection section, SectionChain[] chains)
    {
        RequireLines written = _access.WrittenIn(section);
        AccessTerm[] own = _access.Before(new SectionChain([section]));
        own = section.Rules.HasRequire && !own.Any(term => term.HasFault) ? own : _access.ClientsOf(section);
        if (section.HasOwnLinesFor24 || section.Freedom != Freedom.Free)
        {
            return [section.HasOwnLinesFor24 ? new RequireLines(own) : written];
        }

        AccessTerm[] clients = _access.ClientsOf(section);
        IEnumerable<RequireLines> copies = chains.Select(_access.Before).Where(terms => !terms.Any(term => term.HasFault))
            .DistinctBy(terms => string.Join('\0', terms.Select(term => term.Meaning)))
            .Take(MaxCopiesTried)
            .Select(terms => Spelt(terms, merging: null));
        IEnumerable<RequireLines> all =
        [
            .. section.Rules.HasRequire || !section.Rules.HasClientRules ? [written] : Array.Empty<RequireLines>(),
            Spelt(own, merging: null),
            written,
            .. section.Rules.HasRequire ? [written with { Merging = AuthMerging.And }] : Array.Empty<RequireLines>(),
            Spelt(own, AuthMerging.And),
            Spelt(clients, AuthMerging.Or),
            .. copies,
        ];
        return all.Where(lines => new SectionRewrite(section, lines, _access).IsPossible);

        // A method that no line is about is open, and needs no line to say so.
        RequireLines Spelt(AccessTerm[] terms, AuthMerging? merging)
        {
            int[] covered = [.. section.Rules.Lines.DistinctBy(line => line.Parent).SelectMany(_access.Methods.Of)];
            bool NeedsLine(AccessTerm term, int method) => term.Kind != AccessTermKind.Granted || covered is [] || covered.Contains(method);
            return new([.. terms.Select((term, method) => NeedsLine(term, method) ? term : null)], merging);
        }
    }
}
