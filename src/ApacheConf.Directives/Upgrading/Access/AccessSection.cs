using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Editing;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>How far a section's access lines may be changed.</summary>
internal enum Freedom
{
    Free,

    /// <summary>Its old lines may go, and no <c>Require</c> may be written or changed.</summary>
    RemovalOnly,

    /// <summary>All its lines stay.</summary>
    None,
}

/// <summary>
/// A section or an .htaccess file that bears on access. One that several hosts include is one such object, since it
/// can have only one new text.
/// </summary>
internal sealed class AccessSection(SiteSection first, int number)
{
    private bool? _isInOnePiece;

    /// <summary>Tells it from the others of one upgrade.</summary>
    public int Number => number;

    /// <summary>Each place at which httpd reads it.</summary>
    public List<SiteSection> Uses { get; } = [first];

    public SiteSection First => first;

    public Directive Source => first.Source;

    public SectionRules Rules { get; } = new(first.Settings);

    public MergeOrder Order { get; } = MergeOrder.Of(first);

    public bool HasOldLines => Rules.OldLines.Count > 0;

    /// <summary>Whether its lines are in one file, and not in the blocks of several programs that each rewrite their own.</summary>
    public bool IsInOnePiece => _isInOnePiece ??= Rules.Lines is not [var top, .., var bottom]
        || (Rules.Lines.DistinctBy(line => StoredPlace.Of(line).File).Count() == 1 && !Editor.Of(top.View.Owner).HasMarkerBetween(top.Source, bottom.Source));

    /// <summary>The line at which it is reported.</summary>
    public Directive FirstLine => HasOldLines ? Rules.OldLines[0] : Source;

    /// <summary>The modules and defines without which none of its lines is in force, and that the server lacks today.</summary>
    public string[] Awaited { get; init; } = [];

    public Freedom Freedom { get; private set; }

    /// <summary>
    /// Whether a guard gives httpd 2.4 without mod_access_compat other lines here. They are taken to say the same as the old ones.
    /// </summary>
    public bool HasOwnLinesFor24 { get; set; }

    /// <summary>Why it is not <see cref="Freedom.Free"/>. Null where that is nothing to report.</summary>
    public Obstacle? Obstacle { get; private set; }

    /// <summary>Whether its old lines are still in force after the upgrade.</summary>
    public bool KeepsOldLines => HasOldLines && Freedom == Freedom.None && !HasOwnLinesFor24;

    /// <summary>Narrows what may be done. The first obstacle is the one that is reported.</summary>
    public void Restrict(Freedom freedom, Obstacle? obstacle)
    {
        if (freedom > Freedom)
        {
            (Freedom, Obstacle) = (freedom, Obstacle is null ? obstacle : Obstacle with { Difference = obstacle?.Difference });
        }
    }
}

/// <summary>Sections that apply to one request, in merge order.</summary>
internal sealed class SectionChain(AccessSection[] sections)
{
    public AccessSection[] Sections => sections;

    public string Key { get; } = string.Join(' ', sections.Select(section => section.Number));

    /// <summary>A request that passes them; null where none was found.</summary>
    public Route? Example { get; init; }

    /// <summary>Whether the chain may well not exist. It then only decides between texts that are otherwise as good.</summary>
    public bool IsGuessed { get; init; }

    /// <summary>The servers on which it occurs.</summary>
    public HashSet<VirtualHost> Servers { get; } = [];
}
