using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration;

/// <summary>The flat keys of one reading. An inherited key answers when asked for, but its block does not list it.</summary>
internal sealed class Settings
{
    // For each inherited key, the length of its block's prefix.
    private readonly Dictionary<string, int> _inherited = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, string?> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    public void Inherit(Block block, string key, string value)
    {
        if (Values.TryAdd(key, value))
        {
            _inherited[key] = block.Prefix.Length;
        }
    }

    public void Set(string key, string? value)
    {
        Values[key] = value;
        _inherited.Remove(key);
    }

    /// <summary>As <see cref="IConfigurationProvider.GetChildKeys"/>.</summary>
    public List<string> ChildKeys(IEnumerable<string> earlierKeys, string? parentPath)
    {
        string prefix = parentPath is null ? "" : parentPath + ConfigurationPath.KeyDelimiter;
        List<string> children = [.. earlierKeys];
        foreach (string key in Values.Keys)
        {
            if (key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && IsListed(key, prefix))
            {
                int end = key.IndexOf(ConfigurationPath.KeyDelimiter, prefix.Length, StringComparison.Ordinal);
                children.Add(end < 0 ? key[prefix.Length..] : key[prefix.Length..end]);
            }
        }

        children.Sort(ConfigurationKeyComparer.Instance);
        return children;
    }

    // A prefix that is longer than the block's names the inherited directive, and so has asked for its items.
    private bool IsListed(string key, string prefix) =>
        !_inherited.TryGetValue(key, out int blockLength) || prefix.Length > blockLength;
}
