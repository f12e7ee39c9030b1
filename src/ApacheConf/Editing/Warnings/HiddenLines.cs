using ApacheConf.Catalog;

namespace ApacheConf.Editing;

/// <summary>Finds the earlier line that takes a new line's requests, as <c>ProxyPass /</c> does those of <c>ProxyPass /x !</c>.</summary>
internal sealed class HiddenLines(TimeSpan regexTimeout)
{
    // Each new line is held against all before it. Lint finds the rest of a list that is too long for that.
    private const int MaxComparisons = 20_000;

    private int _comparisons;

    public bool HasTimeLeft => _comparisons < MaxComparisons;

    public static bool MayBeHidden(string name) => KindTable.Find(name).Kind == DirectiveKind.FirstWins;

    /// <summary>The line with what hides it or, if nothing does, the first later line that it alone hides.</summary>
    /// <param name="line">A line of an effective tree.</param>
    public IEnumerable<(Directive Hidden, Directive Hider)> PairsWith(Directive line)
    {
        if (HiderOf(line) is { } hider)
        {
            return [(line, hider)];
        }

        UrlPattern? pattern = DirectiveUse.Of(line).Pattern;
        return line.Parent!.ChildrenNamed(KindTable.NamesInGroupOf(line.Name))
            .SkipWhile(other => other != line).Skip(1)
            .TakeWhile(_ => pattern is not null && ++_comparisons < MaxComparisons)
            .Where(later => DirectiveUse.Of(later).Pattern is { } theirs && pattern!.Hides(theirs, regexTimeout) && HiderOf(later) == line)
            .Select(later => (later, line))
            .Take(1);
    }

    private Directive? HiderOf(Directive line)
    {
        if (DirectiveUse.Of(line) is not { Pattern: { } pattern } use)
        {
            return null;
        }

        // mod_proxy tries the main server's rules before a host's.
        string[] names = KindTable.NamesInGroupOf(line.Name);
        Directive section = line.Parent!;
        bool inherits = use.Row.Key is KeyRule.ProxyPrefix or KeyRule.ProxyRegex && section.Is("VirtualHost") && Inherits(section);
        IEnumerable<Directive> earlier = (inherits ? section.Parent!.ChildrenNamed(names) : []).Concat(section.ChildrenNamed(names));
        return earlier.TakeWhile(other => other != line && ++_comparisons < MaxComparisons)
            .FirstOrDefault(other => DirectiveUse.Of(other).Pattern?.Hides(pattern, regexTimeout) == true);
    }

    private static bool Inherits(Directive host) =>
        host.Parent!.ChildrenNamed("ProxyPassInherit").Concat(host.ChildrenNamed("ProxyPassInherit")).LastOrDefault()?.Value
            .Equals("off", StringComparison.OrdinalIgnoreCase) != true;
}
