using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration;

/// <summary>Turns blocks into the flat keys of <see cref="IConfiguration"/>, with inheritance worked in.</summary>
internal sealed class Flattening(ApacheConfOptions options, DiagnosticList problems)
{
    private static readonly StringComparer KeyComparer = StringComparer.OrdinalIgnoreCase;

    private readonly Settings _settings = new();
    private readonly Dictionary<string, Directive> _sources = new(KeyComparer);
    private bool _isFull;

    public Settings Flatten(IReadOnlyCollection<Block> blocks)
    {
        foreach (Block block in blocks)
        {
            AddOwn(block);
        }

        // A block with no settings still exists, as an empty JSON object does.
        foreach (Block block in blocks.Where(block => block.Outer is not null && block.Entries.Count == 0))
        {
            _settings.Values.TryAdd(block.Prefix[..^1], null);
        }

        if (options.Inherit)
        {
            List<string> ownKeys = [.. _settings.Values.Keys.Select(AsPrefix).Order(KeyComparer)];
            foreach (Block block in blocks.TakeWhile(_ => !_isFull))
            {
                AddInherited(block, ownKeys);
            }
        }

        return _settings;
    }

    // The key has the whole text and each item is below it, so that a line binds to a string and to an array.
    private static IEnumerable<KeyValuePair<string, string>> KeysOf(string key, Entry entry)
    {
        yield return new(key, entry.Text);
        for (int i = 0; i < entry.Values.Count; i++)
        {
            yield return new(ConfigurationPath.Combine(key, i.ToString(CultureInfo.InvariantCulture)), entry.Values[i]);
        }
    }

    private static string AsPrefix(string key) => key + ConfigurationPath.KeyDelimiter;

    private static bool HasKeyAtOrBelow(List<string> sortedPrefixes, string key)
    {
        string prefix = AsPrefix(key);
        int found = sortedPrefixes.BinarySearch(prefix, KeyComparer);
        int next = found < 0 ? ~found : found;
        return next < sortedPrefixes.Count && sortedPrefixes[next].StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
    }

    private void AddOwn(Block block)
    {
        foreach ((string name, Entry entry) in block.Entries.TakeWhile(_ => !_isFull))
        {
            foreach ((string key, string value) in KeysOf(block.Prefix + name, entry))
            {
                if (!_sources.TryAdd(key, entry.Source))
                {
                    ReportClash(key, entry);
                    break;
                }

                _settings.Set(key, value);
            }

            CheckLimit(entry);
        }
    }

    private void AddInherited(Block block, List<string> ownKeys)
    {
        // The nearest directive of a name counts, and whatever the block itself has under that name hides it.
        IEnumerable<KeyValuePair<string, Entry>> around = block.AndOuter().Skip(1)
            .SelectMany(outer => outer.Entries)
            .DistinctBy(pair => pair.Key, KeyComparer)
            .Where(pair => !HasKeyAtOrBelow(ownKeys, block.Prefix + pair.Key));
        foreach ((string name, Entry entry) in around.TakeWhile(_ => !_isFull))
        {
            foreach ((string key, string value) in KeysOf(block.Prefix + name, entry))
            {
                _settings.Inherit(block, key, value);
            }

            CheckLimit(entry);
        }
    }

    private void ReportClash(string key, Entry entry)
    {
        if (!problems.Drops(DiagnosticSeverity.Error))
        {
            problems.Add(entry.Source.Diagnose(SettingProblems.KeyClash(key, _sources[key].Location)));
        }
    }

    private void CheckLimit(Entry entry)
    {
        _isFull = _settings.Values.Count > options.Limits.MaxDirectives;
        if (_isFull)
        {
            Problem limit = Problems.Limit("settings", options.Limits.MaxDirectives, nameof(LoadLimits.MaxDirectives));
            problems.AddAlways(entry.Source.Diagnose(limit));
        }
    }
}
