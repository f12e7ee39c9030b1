using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives.Upgrading;

/// <summary>The one section to which an upgrade is kept. Edits inside it do not move its tag, so it is found in each later load.</summary>
internal sealed class UpgradeBlock(Directive section)
{
    private readonly StoredPlace _place = StoredPlace.Of(section);

    public bool Is(Directive other) => StoredPlace.Of(other) == _place;

    public bool Holds(Directive line) => line.Parent is not null && Is(TypedValues.SectionAround(line));
}
