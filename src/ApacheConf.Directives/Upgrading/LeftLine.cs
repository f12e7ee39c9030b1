using ApacheConf.Directives.Upgrading;

namespace ApacheConf.Directives;

/// <summary>A line that an upgrade has left for a person to decide. For access rules, the first of its section.</summary>
public sealed class LeftLine
{
    internal LeftLine(Obstacle obstacle, SourceLocation newLocation) =>
        (Location, NewLocation, Reason, Difference) = (obstacle.Line.Location, newLocation, obstacle.Reason, obstacle.Difference);

    /// <summary>Where it stood when the files were loaded.</summary>
    public SourceLocation Location { get; }

    /// <summary>Where it stands once the upgrade is saved.</summary>
    public SourceLocation NewLocation { get; }

    /// <summary>Why it was left and what to do, as sentences.</summary>
    public string Reason { get; }

    /// <summary>A request with its old answer and the one that it would get. Null where the reason is another.</summary>
    public RequestDifference? Difference { get; }

    /// <summary>Returns the place and the reason.</summary>
    public override string ToString() => $"{Location}: {Reason}";
}
