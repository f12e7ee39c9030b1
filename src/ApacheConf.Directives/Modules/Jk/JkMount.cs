using System.IO.Enumeration;

namespace ApacheConf.Directives.Modules.Jk;

/// <summary>One pattern of a <c>JkMount</c>, a <c>JkUnMount</c> or a line of <c>JkMountFile</c>.</summary>
internal sealed record JkMount(Directive Source, ByteString Pattern, ByteString Worker, bool Excludes)
{
    /// <summary>The patterns of one rule. A <c>!</c> before it excludes, and a <c>-</c> switches it off.</summary>
    public static IEnumerable<JkMount> Of(Directive source, ByteString rule, ByteString worker)
    {
        // "/app|/*" stands for both "/app" and "/app/*".
        (ByteString start, ByteString? end) = rule.TrimStart('!').Cut('|');
        ByteString[] patterns = end is null ? [start] : [start, start + end];
        return patterns.Where(pattern => pattern.StartsWith('/'))
            .Select(pattern => new JkMount(source, pattern, worker.Cut(';').Before, rule.StartsWith('!')));
    }

    /// <summary>The lines of a <c>JkMountFile</c>, which are <c>rule=worker</c>.</summary>
    public static KeyValuePair<ByteString, ByteString>[] ParseFile(ByteString text)
    {
        OrderedDictionary<ByteString, ByteString> workers = [];
        foreach (ByteString line in text.Split('\n'))
        {
            (ByteString rule, ByteString? worker) = line.Cut('#').Before.Cut('=');
            if (worker?.Trim() is [_, ..])
            {
                workers[rule.Trim()] = worker.Trim();
            }
        }

        return [.. workers];
    }

    public bool Matches(ByteString path) => FileSystemName.MatchesSimpleExpression(Pattern.Latin1, path.Latin1, ignoreCase: false);
}
