namespace ApacheConf.Directives.Linting.Rules;

/// <summary>Rules of which the first match wins, indexed so that a rule need not be compared with all others.</summary>
internal sealed class MappingIndex
{
    private readonly Dictionary<string, MappingRule> _byStart = [];
    private readonly Dictionary<(ByteString Pattern, bool IsRegex), MappingRule> _byPattern = [];

    public void Add(MappingRule rule)
    {
        _byPattern.TryAdd((rule.From, rule.Regex is not null), rule);
        if (rule.WholeBranch is { } start)
        {
            _byStart.TryAdd(start.Latin1, rule);
        }
    }

    /// <summary>A rule of the list that takes every path of <paramref name="rule"/>, or null.</summary>
    public MappingRule? HiderOf(MappingRule rule)
    {
        // Every path starts with a slash.
        ByteString start = rule.Start == "" ? "/" : rule.Start;
        for (int length = start.Length; length >= 0 && _byStart.Count > 0; length--)
        {
            ReadOnlySpan<char> prefix = start.AsSpan()[..length];
            if (_byStart.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(prefix, out MappingRule? wider))
            {
                return wider;
            }
        }

        return _byPattern.GetValueOrDefault((rule.From, rule.Regex is not null));
    }
}
