using ApacheConf.Text;

namespace ApacheConf.Patterns;

/// <summary>The name of a capturing group. Several groups may share one.</summary>
internal readonly record struct GroupName(string Name, int Number);

/// <summary>A match. <paramref name="groups"/> starts at group 0, and holds null where unset.</summary>
internal sealed class PcreMatch(ByteString subject, Range?[] groups, IReadOnlyList<GroupName> names)
{
    public int Start => groups[0]!.Value.Start.Value;

    public int End => groups[0]!.Value.End.Value;

    /// <summary>The named groups that are set, in the order in which they are written.</summary>
    public IEnumerable<(string Name, ByteString Value)> Named =>
        names.Where(name => IsSet(name.Number)).Select(name => (name.Name, this[name.Number]));

    /// <summary>The text of a group; empty where it is unset or absent.</summary>
    public ByteString this[int group] => IsSet(group) ? subject[groups[group]!.Value] : "";

    public bool IsSet(int group) => group < groups.Length && groups[group] is not null;
}
