using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// Mends the chains for which no one text of a section is right. Say <c>&lt;Files report.txt&gt;</c> replaced one
/// folder's addresses and kept another's login. It then gets a copy inside the second folder, with that login. The copy
/// of a <c>&lt;Location&gt;</c> is an <c>&lt;If&gt;</c> that tests the URL, since only that can stand in a folder.
/// </summary>
internal sealed class AddedSections
{
    // More copies of one section are harder to keep than the old lines.
    private const int MaxCopies = 8;
    private const int MaxTests = 4;

    private readonly AccessPlan _plan;
    private readonly AccessInForce _access;
    private readonly OldServer _server;
    private readonly ILookup<AccessSection, SectionChain> _chainsWith;
    private readonly List<Copy> _copies = [];
    private readonly Dictionary<SectionChain, List<Copy>> _applying = [];

    public AddedSections(AccessPlan plan, IEnumerable<SectionChain> chains, AccessInForce access, OldServer server)
    {
        (_plan, _access, _server) = (plan, access, server);
        SectionChain[] real = [.. chains.Where(chain => !chain.IsGuessed).OrderBy(chain => chain.Sections.Length)];
        _chainsWith = real.SelectMany(chain => chain.Sections.Select(section => (section, chain))).ToLookup(pair => pair.section, pair => pair.chain);

        // A copy for a short chain also applies to longer ones, which may then need their own.
        HashSet<SectionChain> settled = [];
        foreach (SectionChain chain in real)
        {
            if (IsRight(chain, added: null) || TryMend(chain, settled))
            {
                settled.Add(chain);
            }
        }

        Wrong = [.. real.Where(chain => !settled.Contains(chain))];
    }

    /// <summary>The chains that still let other clients in than before.</summary>
    public SectionChain[] Wrong { get; }

    /// <summary>The sections that were copied.</summary>
    public IEnumerable<AccessSection> Originals => _copies.SelectMany(copy => copy.Originals);

    public IEnumerable<LineEdit> Edits() =>
        from copy in _copies
        group TextOf(copy) by copy.Holder.Source into texts
        let text = string.Join('\n', texts)
        select LastSectionOfMainServer(texts.Key) is { } last ? LineEdit.InsertAfter(last, text) : LineEdit.Append(texts.Key, text);

    private static bool IsFiles(AccessSection section) => section.First.Kind == DirectiveContexts.Files;

    private static bool IsAbove(SiteSection outer, SiteSection inner) =>
        outer.Source == inner.Source || (outer.Folder is { } top && inner.Folder?.Begins(top) == true);

    // The end of the main file may be far from the originals. After the last section of their kinds is as good.
    private Directive? LastSectionOfMainServer(Directive holder) => holder != _server.Config.Effective ? null
        : _chainsWith.Select(chains => chains.Key.First)
            .Where(section => section is { Kind: not DirectiveContexts.Directory, Parent: { } parent } && parent.Source == holder)
            .Select(section => section.Source.Source)
            .MaxBy(section => section.Index) is { Parent.Parent: null, IsMadeByMacro: false } last ? last : null;

    private bool IsRight(SectionChain chain, Copy? added)
    {
        List<Copy> copies = [.. _applying.GetValueOrDefault(chain) ?? [], .. added is null ? [] : new[] { added }];
        IEnumerable<(MergeOrder Order, RequireLines)> lines = _plan.LinesOf(chain).Concat(copies.Select(copy => (copy.Order, copy.Lines)));
        return _access.StaysTheSame(chain, copies is [] ? lines : lines.OrderBy(pair => pair.Order, MergeOrder.Comparer));
    }

    private bool TryMend(SectionChain chain, HashSet<SectionChain> settled)
    {
        AccessTerm[] wanted = _access.Before(chain);
        if (wanted.Any(term => term.HasFault))
        {
            return false;
        }

        Copy? best = CopiesFor(chain, new RequireLines(wanted))
            .Where(copy => IsRight(chain, copy) && Reach(copy).Where(settled.Contains).All(other => IsRight(other, copy)))
            .MaxBy(copy => Reach(copy).Sum(other => (IsRight(other, copy) ? 1 : 0) - (IsRight(other, added: null) ? 1 : 0)));
        if (best is null)
        {
            return false;
        }

        _copies.Add(best);
        foreach (SectionChain other in Reach(best))
        {
            _applying.TryAdd(other, []);
            _applying[other].Add(best);
        }

        return true;
    }

    // The plainest come first: with the fewest tests, and nearest to the originals. A test of the file's name stands
    // inside a <Files>, since only there is it sure to be about a file.
    private IEnumerable<Copy> CopiesFor(SectionChain chain, RequireLines lines)
    {
        AccessSection[] usable = Array.FindAll(chain.Sections, section =>
            section.First.Kind is DirectiveContexts.Files or DirectiveContexts.Location && _copies.Count(copy => copy.Originals.Contains(section)) < MaxCopies);
        AccessSection[] testable = [.. usable.Where(section => ConditionOf(section) is not null).TakeLast(MaxTests)];
        IEnumerable<AccessSection[]> subsets = Enumerable.Range(0, 1 << testable.Length)
            .Select(bits => testable.Where((_, index) => (bits & (1 << index)) != 0).ToArray())
            .OrderBy(subset => subset.Length);
        IEnumerable<AccessSection> folders = chain.Sections.Where(section => section.Order.IsOfFolder && section.Freedom == Freedom.Free).Reverse();
        return
            from tested in subsets
            from files in usable.Where(IsFiles).Except(tested).Prepend(null)
            where files is not null || (tested.Length > 0 && !tested.Any(IsFiles))
            let originals = tested.Prepend(files).OfType<AccessSection>()
            from place in originals.Select(original => (Holder: original.First.Parent!, Within: (AccessSection?)null))
                .Concat(folders.Select(folder => (Holder: folder.First, Within: (AccessSection?)folder)))
            let order = files is null ? MergeOrder.Of(place.Holder) : MergeOrder.Of(place.Holder).AddedFiles(_copies.Count)
            let copy = new Copy(place.Holder, place.Within, files, tested, tested is [] ? order : order.AddedBranch(_copies.Count), lines)
            where CanHold(copy) && originals.All(original => AppliesThroughout(original, copy))
            select copy;
    }

    private bool CanHold(Copy copy) =>
        _server.Owns(copy.Holder.Source) && !copy.Holder.Source.IsMadeByMacro && copy.Holder.Kind != DirectiveContexts.Proxy
        && (copy.Within is not null || copy.Originals.All(original => original.Uses.Count == 1 && original.Freedom == Freedom.Free));

    // A copy must not apply where its original does not, as on another host.
    private bool AppliesThroughout(AccessSection original, Copy copy)
    {
        AccessSection? narrowest = copy.Within ?? Array.Find(copy.Originals, one => one.First.Parent!.Source == copy.Holder.Source);
        IEnumerable<VirtualHost> servers = copy.Within is null && copy.Holder.IsServer
            ? (copy.Holder.Host is { } own ? [own] : _server.Servers)
            : _chainsWith[narrowest!].SelectMany(chain => chain.Servers);
        return servers.Distinct().All(server =>
            original.Uses.Exists(use => (use.Host ?? server) == server && (use.Parent!.IsServer || IsAbove(use.Parent, copy.Holder))));
    }

    private IEnumerable<SectionChain> Reach(Copy copy) => _chainsWith[copy.Within ?? copy.Originals[^1]]
        .Where(chain => copy.Originals.All(chain.Sections.Contains));

    private string? ConditionOf(AccessSection section) => SectionConditions.Of(section, _server.Site.Facts);

    private string TextOf(Copy copy)
    {
        string text = SectionRewrite.TextOf(copy.Lines.ByMethod!, _access.Methods, leaf => leaf.Text);
        text = copy.Tested is [] ? text : NestedText.Section(IfSection.HeaderFor(string.Join(" && ", copy.Tested.Select(ConditionOf))), text);
        text = copy.Files is null ? text : NestedText.Section(HeaderOf(copy.Files), text);
        string originals = string.Join(" and ", copy.Originals.Select(original => $"<{HeaderOf(original)}>"));
        return $"# Who gets in here under {originals}. Change both places together.\n{text}";

        static string HeaderOf(AccessSection original) => $"{original.Source.Name} {original.Source.Value}";
    }

    /// <param name="Holder">The section, server or .htaccess file at whose end it goes.</param>
    /// <param name="Within">The same, where it is a folder's access section; null where an original stands there.</param>
    /// <param name="Files">The original whose header it repeats, if any.</param>
    /// <param name="Tested">The originals for which its <c>&lt;If&gt;</c> tests.</param>
    /// <param name="Order">When it is merged.</param>
    /// <param name="Lines">What it says.</param>
    private sealed record Copy(SiteSection Holder, AccessSection? Within, AccessSection? Files, AccessSection[] Tested, MergeOrder Order, RequireLines Lines)
    {
        public AccessSection[] Originals { get; } = Files is null ? Tested : [Files, .. Tested];
    }
}
