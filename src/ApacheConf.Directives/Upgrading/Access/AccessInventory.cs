using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>Lists the sections that bear on access, and finds what keeps each from being rewritten.</summary>
internal sealed class AccessInventory
{
    private readonly OldServer _server;
    private readonly DormantRules _dormant;
    private readonly Dictionary<(StoredPlace Place, string Lines), AccessSection> _byText = [];
    private readonly Dictionary<(StoredPlace Place, int Row), AccessSection> _byUse = [];
    private readonly ILookup<(StoredPlace, int), Directive> _inactive;

    public AccessInventory(OldServer server, DormantRules dormant)
    {
        (_server, _dormant) = (server, dormant);
        _inactive = server.Roots.SelectMany(root => root.FindDown(SectionRules.Names))
            .Where(line => !line.IsActive)
            .ToLookup(line => UseOf(TypedValues.SectionAround(line)));
        foreach (SiteSection section in server.Sections)
        {
            Add(section, overrides: null);
        }

        foreach (SiteHtaccessFile file in server.HtaccessFiles.DistinctBy(file => (file.File, file.Folder)))
        {
            foreach (SiteSection section in file.File.Settings is { } settings ? SiteSection.AllOfHtaccess(settings, file.Folder) : [])
            {
                Add(section, file.Rules);
            }
        }

        Sections = [.. _byText.Values.OrderBy(section => section.Order, MergeOrder.Comparer)];
        Methods = new MethodClasses(Sections
            .SelectMany(section => section.Rules.Lines)
            .SelectMany(line => line.Descendants().Prepend(line))
            .SelectMany(MethodClasses.LimitsAround));
    }

    /// <summary>In merge order.</summary>
    public AccessSection[] Sections { get; }

    public MethodClasses Methods { get; }

    /// <summary>Finds a section by its header, which may be from another load of the same text.</summary>
    public AccessSection? Find(Directive section) => _byUse.GetValueOrDefault(UseOf(section));

    /// <summary>The old lines that are in no section of <see cref="Sections"/>, or are not in force there.</summary>
    public IEnumerable<Obstacle> Others()
    {
        IEnumerable<Directive> lines = _server.Roots.SelectMany(root => root.FindDown(SectionRules.OldNames))
            .Where(line => !VersionGuards.HasCounterpart(line) && (_server.IsOf22 || !VersionGuards.IsForOneVersion(line)));
        foreach (IGrouping<Directive, Directive> own in lines.GroupBy(TypedValues.SectionAround))
        {
            AccessSection? section = Find(own.Key);
            if (section?.HasOldLines != true && own.First() is var line && !_server.LacksAllowOverride(line))
            {
                yield return new Obstacle(line, ReasonOfOther(line));
            }
        }

        // The lines of a macro that is used are reported where it made them.
        Directive[] uses = [.. _server.Config.Root.FindDown("Use")];
        foreach (Directive macro in _server.Config.Root.FindDown("Macro").Where(macro => SectionRules.HasOldLine(macro.RawBody ?? "") && macro.Arguments.Count > 0))
        {
            if (!Array.Exists(uses, use => use.IsActive && use.Arguments is [var name, ..] && name.Is(macro.Arguments[0])))
            {
                yield return new Obstacle(macro, LeftReasons.UnusedMacro);
            }
        }
    }

    private static (StoredPlace, int) UseOf(Directive section) => (StoredPlace.Of(section), section.View.Owner.IsHtaccess ? 0 : section.Index);

    private static Directive? FalseConditionOf(Directive line) => line.Ancestors().LastOrDefault(outer => !outer.IsActive && outer.Row.Has(Tree.NodeFlags.Consumed));

    private string ReasonOfOther(Directive line)
    {
        if (!line.IsActive)
        {
            return VersionGuards.IsForOneVersion(line) ? LeftReasons.NoCounterpart : LeftReasons.NotInForce(FalseConditionOf(line) ?? line.Parent!);
        }

        Diagnostic? error = _server.ReadingsOf(line).SelectMany(file => file.File.Diagnostics).FirstOrDefault(found => found.IsError);
        return error is null ? LeftReasons.UnknownPlace : LeftReasons.FileRefused(error);
    }

    private void Add(SiteSection use, OverrideRules? overrides)
    {
        SectionRules rules = new(use.Settings);
        if (use.IsServer || (rules.Lines.Count == 0 && rules.HasLoginType is null))
        {
            return;
        }

        IEnumerable<string> awaited = rules.Lines.DefaultIfEmpty(use.Source)
            .Select(_dormant.AwaitedBy)
            .Aggregate((all, own) => all.Intersect(own).ToArray());
        AccessSection made = new(use, _byText.Count) { Awaited = [.. awaited] };

        // A variable may give the same lines another meaning at each use.
        (StoredPlace, string) key = (StoredPlace.Of(use.Source), string.Join('\n', rules.Lines));
        if (!_byText.TryAdd(key, made))
        {
            _byText[key].Uses.Add(use);
        }

        AccessSection section = _byUse[UseOf(use.Source)] = _byText[key];
        RestrictByVersion(section, use);
        if (ObstacleIn(section, use) is { } obstacle)
        {
            section.Restrict(Freedom.None, obstacle);
        }

        if (overrides is not null && !SectionRules.MayRequire(overrides))
        {
            section.Restrict(Freedom.RemovalOnly, new Obstacle(section.FirstLine, LeftReasons.NeedsAuthConfig));
        }
    }

    private void RestrictByVersion(AccessSection section, SiteSection use)
    {
        SectionRules rules = section.Rules;
        if (!_server.Owns(use.Source) || rules.OldLines.Any(VersionGuards.HasCounterpart))
        {
            // The usual server around a lone .htaccess file is made for either version.
            section.HasOwnLinesFor24 = _server.Owns(use.Source) || (_server.IsOf22 && use.Server is not null);
            Directive? unguarded = rules.OldLines.FirstOrDefault(line => _server.Owns(line) && !VersionGuards.HasCounterpart(line));
            section.Restrict(Freedom.None, unguarded is null ? null : new Obstacle(unguarded, LeftReasons.PartlyGuarded));
        }
        else if (rules.OldLines.FirstOrDefault(VersionGuards.IsForOneVersion) is { } line)
        {
            section.Restrict(Freedom.None, new Obstacle(line, LeftReasons.NoCounterpart));
        }
        else if (rules.NewLines.Concat(_inactive[UseOf(use.Source)].Where(_ => _server.IsOf22)).Any(VersionGuards.IsForOneVersion))
        {
            section.HasOwnLinesFor24 = _server.IsOf22 && !rules.NewLines.Any(VersionGuards.IsForOneVersion);
            section.Restrict(Freedom.RemovalOnly, obstacle: null);
        }
    }

    private Obstacle? ObstacleIn(AccessSection section, SiteSection use)
    {
        SectionRules rules = section.Rules;
        Directive first = section.FirstLine;
        if (rules.Lines.Append(use.Source).FirstOrDefault(line => line.IsMadeByMacro) is { } made)
        {
            return new Obstacle(made, LeftReasons.MadeByMacro);
        }

        if (rules.Malformed is { } malformed)
        {
            return new Obstacle(malformed, LeftReasons.Malformed);
        }

        if ((rules.WithAwkwardVariable ?? (use.Source.Arguments.Any(UnknownVariables.AreIn) && use.Folder is null ? use.Source : null)) is { } line)
        {
            return new Obstacle(line, LeftReasons.Variable);
        }

        if (_server.Site.Facts.UnreadIn(use.Source).FirstOrDefault() is { } unread)
        {
            return new Obstacle(first, LeftReasons.UnreadInclude(unread.Path));
        }

        Directive? dormant = _inactive[UseOf(use.Source)].FirstOrDefault(one => !VersionGuards.IsForOneVersion(one) && !VersionGuards.HasCounterpart(one));
        return dormant is null ? null : new Obstacle(first, LeftReasons.Conditional(FalseConditionOf(dormant) ?? dormant.Parent!));
    }
}
