using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The content of an <c>AuthGroupFile</c>: lines of <c>group: user user</c>.</summary>
internal sealed class GroupFile
{
    private readonly HashSet<(ByteString Group, ByteString User)> _members = [];

    public GroupFile(ByteString bytes)
    {
        ByteString joined = bytes.Replace("\\\r\n", "").Replace("\\\n", "");
        foreach (ByteString line in joined.Split('\n').Select(line => line.Trim(' ', '\t', '\r')))
        {
            (ByteString group, ByteString? users) = line.Cut(':');
            if (users is not null && !line.StartsWith('#'))
            {
                _members.UnionWith(Words.Split(users).Select(user => (group.TrimEnd(' ', '\t').Lower(), user)));
            }
        }
    }

    /// <summary>A group's name has no case, and a user's has.</summary>
    public bool Has(ByteString group, ByteString user) => _members.Contains((group.Lower(), user));

    public IEnumerable<ByteString> MembersOf(ByteString group) =>
        _members.Where(member => member.Group.Is(group)).Select(member => member.User);
}
