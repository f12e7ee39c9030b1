using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

public partial class Scope
{
    /// <summary>Checks each use of <paramref name="directives"/> in this scope and calls its handler, in merge order.</summary>
    public WalkResult Walk(params IEnumerable<CustomDirective> directives) => new Walker(Config, directives).WalkScope(this);
}
