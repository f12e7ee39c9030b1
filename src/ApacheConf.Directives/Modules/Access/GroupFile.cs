using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The content of an <c>AuthGroupFile</c>: lines of <c>group: user user</c>.</summary>
internal sealed class GroupFile
{
    private readonly HashSet<(string Group, string User)> _members = [];

    public GroupFile(string bytes)
    {
        string joined = bytes.Replace("\\\r\n", "", StringComparison.Ordinal).Replace("\\\n", "", StringComparison.Ordinal);
        foreach (string line in joined.Split('\n').Select(line => line.Trim(' ', '\t', '\r')))
        {
            (string group, string? users) = line.Cut(':');
            if (users is not null && !line.StartsWith('#'))
            {
                _members.UnionWith(Words.Split(users).Select(user => (group.TrimEnd(' ', '\t').Lower(), user)));
            }
        }
    }

    /// <summary>A group's name has no case, and a user's has.</summary>
    public bool Has(string group, string user) => _members.Contains((group.Lower(), user));

    public IEnumerable<string> MembersOf(string group) =>
        _members.Where(member => member.Group.Is(group)).Select(member => member.User);
}
