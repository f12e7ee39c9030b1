using System.IO.Enumeration;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Jk;

/// <summary>One pattern of a <c>JkMount</c>, a <c>JkUnMount</c> or a line of <c>JkMountFile</c>.</summary>
internal sealed record JkMount(Directive Source, string Pattern, string Worker, bool Excludes)
{
    /// <summary>The patterns of one rule. A <c>!</c> before it excludes, and a <c>-</c> switches it off.</summary>
    public static IEnumerable<JkMount> Of(Directive source, string rule, string worker)
    {
        // "/app|/*" stands for both "/app" and "/app/*".
        (string start, string? end) = rule.TrimStart('!').Cut('|');
        string[] patterns = end is null ? [start] : [start, start + end];
        return patterns.Where(pattern => pattern.StartsWith('/'))
            .Select(pattern => new JkMount(source, pattern, worker.Cut(';').Before, rule.StartsWith('!')));
    }

    /// <summary>The lines of a <c>JkMountFile</c>, which are <c>rule=worker</c>.</summary>
    public static KeyValuePair<string, string>[] ParseFile(string text)
    {
        OrderedDictionary<string, string> workers = [];
        foreach (string line in text.Split('\n'))
        {
            (string rule, string? worker) = line.Cut('#').Before.Cut('=');
            if (!string.IsNullOrWhiteSpace(worker))
            {
                workers[rule.Trim()] = worker.Trim();
            }
        }

        return [.. workers];
    }

    public bool Matches(string path) => FileSystemName.MatchesSimpleExpression(Pattern, path, ignoreCase: false);
}
