using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration;

/// <summary>Turns blocks into the flat keys of <see cref="IConfiguration"/>, with inheritance worked in.</summary>
internal sealed class Flattening(ApacheConfOptions options, DiagnosticList problems)
{
    private readonly Dictionary<string, (string Value, Directive Source)> _settings = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, string?> Flatten(IEnumerable<Block> blocks)
    {
        foreach (Block block in blocks)
        {
            // A block of its own hides an inherited directive of the same name.
            HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
            foreach (Block from in block.AndOuter().Take(options.Inherit ? int.MaxValue : 1))
            {
                foreach ((string key, Entry entry) in from.Entries.Where(pair => seen.Add(pair.Key) && (from == block || !block.BlockNames.Contains(pair.Key))))
                {
                    Add(block.Prefix + key, entry, inherited: from != block);
                    if (_settings.Count > options.Limits.MaxDirectives)
                    {
                        problems.AddAlways(entry.Source.Diagnose(Problems.Limit("settings", options.Limits.MaxDirectives, nameof(LoadLimits.MaxDirectives))));
                        return [];
                    }
                }
            }
        }

        // A block with no settings still exists, as an empty JSON object does.
        Dictionary<string, string?> settings = _settings.ToDictionary(pair => pair.Key, string? (pair) => pair.Value.Value, StringComparer.OrdinalIgnoreCase);
        foreach (Block block in blocks.Where(block => block.Outer is not null && block.Entries.Count == 0))
        {
            settings.TryAdd(block.Prefix[..^1], null);
        }

        return settings;
    }

    // One value is both the key's own and its list's first, so that it binds to a string and to an array.
    private void Add(string key, Entry entry, bool inherited)
    {
        IEnumerable<(string Key, string Value)> items = entry.Values.Select((value, i) => (ConfigurationPath.Combine(key, i.ToString(CultureInfo.InvariantCulture)), value));
        foreach ((string full, string value) in entry.Values is [var only] ? items.Prepend((key, only)) : items)
        {
            if (!_settings.TryAdd(full, (value, entry.Source)) && !inherited && !problems.Drops(DiagnosticSeverity.Error))
            {
                problems.Add(entry.Source.Diagnose(SettingProblems.KeyClash(full, _settings[full].Source.Location)));
                return;
            }
        }
    }
}
