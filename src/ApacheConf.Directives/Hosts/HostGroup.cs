using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Hosts;

/// <summary>The hosts of one address and port, indexed so that finding the first with a name does not visit them all.</summary>
internal sealed class HostGroup
{
    private readonly List<VirtualHost> _hosts = [];
    private readonly Lazy<Names> _names;

    public HostGroup() => _names = new Lazy<Names>(Index);

    public VirtualHost Default => _hosts[0];

    public int Count => _hosts.Count;

    public void Add(VirtualHost host)
    {
        if (_hosts.Count == 0 || _hosts[^1] != host)
        {
            _hosts.Add(host);
        }
    }

    /// <summary>The first host that has the name, or a pattern for it.</summary>
    public VirtualHost? Find(string name)
    {
        Names names = _names.Value;
        int first = names.Exact.GetValueOrDefault(name, int.MaxValue);
        foreach (int length in names.EndingLengths)
        {
            if (length > name.Length || !names.Patterns.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name.AsSpan()[^length..], out var patterns))
            {
                continue;
            }

            foreach ((int position, string pattern) in patterns)
            {
                if (position >= first || ServerNames.Matches(pattern, name))
                {
                    first = Math.Min(first, position);
                    break;
                }
            }
        }

        return first == int.MaxValue ? null : _hosts[first];
    }

    /// <summary>The first host that has exactly this pattern.</summary>
    public VirtualHost FindPattern(string pattern) =>
        _hosts[_names.Value.Patterns[EndingOf(pattern)].Find(entry => entry.Pattern.Equals(pattern, StringComparison.OrdinalIgnoreCase)).Position];

    private static string EndingOf(string pattern) => pattern[(pattern.AsSpan().LastIndexOfAny('*', '?') + 1)..];

    private Names Index()
    {
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;
        Names names = new(new(2 * _hosts.Count, anyCase), new(anyCase), []);
        for (int position = 0; position < _hosts.Count; position++)
        {
            foreach (string alias in _hosts[position].ServerAliases)
            {
                names.Add(alias, position);
            }

            if (_hosts[position].ServerName is { } name)
            {
                names.Add(name, position);
            }
        }

        return names;
    }

    // Patterns are filed under the plain text after their last wildcard.
    private sealed record Names(
        Dictionary<string, int> Exact,
        Dictionary<string, List<(int Position, string Pattern)>> Patterns,
        HashSet<int> EndingLengths)
    {
        public void Add(string name, int position)
        {
            if (!ServerNames.IsPattern(name))
            {
                Exact.TryAdd(name, position);
                return;
            }

            string ending = EndingOf(name);
            if (!Patterns.TryAdd(ending, [(position, name)]))
            {
                Patterns[ending].Add((position, name));
            }

            EndingLengths.Add(ending.Length);
        }
    }
}
