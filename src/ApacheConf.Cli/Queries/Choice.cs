using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Queries;

/// <summary>
/// A word on the command line that means a section or a line: its start, a host's name or address, or its place.
/// </summary>
internal sealed class Choice(string text)
{
    public const string SectionHelp =
        "SECTION is a header (\"Directory /srv\"), a virtual host's name, name:port or address, "
        + "or a file:line. Repeat the flag to go deeper.";

    private const int MaxListed = 20;

    private readonly IReadOnlyList<string> _words =
        Snippet.Words(text.Trim() is ['<', .. var inner, '>'] ? inner : text);

    /// <summary>The section that a row of <c>--in</c> flags leads to.</summary>
    public static Directive SectionOf(Directive top, IEnumerable<string> choices) =>
        choices.Aggregate(top, (outer, choice) => Only(new Choice(choice).SectionsIn([outer]), choice));

    public static Directive Only(List<Directive> candidates, string choice)
    {
        if (candidates is [var only])
        {
            return only;
        }

        string kind = candidates.TrueForAll(candidate => candidate.IsSection) ? "sections" : "lines";
        string means = candidates[0].HasName("VirtualHost") ? "name:port" : "more words";
        throw new UsageException(
            $"'{choice}' matches {candidates.Count} {kind}. Nothing was changed. "
            + $"Choose one by {means} or by file:line:",
            Listed(candidates));
    }

    /// <summary>
    /// Whether the word is the directive's place, or a virtual host's name, name and port, or address.
    /// </summary>
    public static bool IsCalled(Directive directive, string word) =>
        IsAt(directive, word) || HostNames.Include(directive, word);

    /// <summary>
    /// The <c>--in</c> flags that lead from <paramref name="top"/> to the section that holds <paramref name="line"/>.
    /// </summary>
    public static string FlagsTo(Directive line, Directive top)
    {
        List<string> flags = [];
        Directive outer = top;
        foreach (Directive section in line.Ancestors().TakeWhile(section => section != top).Reverse())
        {
            if (!section.IsTransparent())
            {
                flags.Add($"--in {Wording.ForShell(WordFor(section, outer))}");
                outer = section;
            }
        }

        return string.Join(' ', flags);
    }

    /// <summary>Every section directly in one of <paramref name="outers"/> that this means; at least one.</summary>
    public List<Directive> SectionsIn(IEnumerable<Directive> outers)
    {
        List<Directive> sections = [.. outers.SelectMany(outer => outer.Members()).Where(member => member.IsSection)];
        List<Directive> matching = Among(sections);
        if (matching.Count == 0)
        {
            string more = sections.Count > 0 ? "The sections here are:" : "There is no section here.";
            throw new UsageException($"No section matches '{text}'. {more}", Listed(sections));
        }

        return matching;
    }

    /// <summary>
    /// The one line or section of <paramref name="section"/> that this means. A place is found at any depth.
    /// </summary>
    public Directive LineIn(Directive section)
    {
        List<Directive> matching = Among([.. section.Members()]);
        if (matching.Count == 0)
        {
            matching = [.. section.Descendants().Where(line => IsAt(line, text))];
        }

        if (matching.Count == 0)
        {
            IEnumerable<string> deeper = Among([.. section.Descendants()])
                .Take(MaxListed)
                .Select(line => $"  {Display.Place(line)} is found with {FlagsTo(line, section)}");
            throw new UsageException($"No line here matches '{text}'. Nothing was changed.", [.. deeper]);
        }

        return Only(matching, text);
    }

    private static bool IsAt(Directive directive, string place) =>
        place.Contains(':')
            && $"/{directive.Location}".EndsWith($"/{place.Replace('\\', '/')}", StringComparison.Ordinal);

    private static string WordFor(Directive section, Directive outer)
    {
        List<Directive> rivals = [.. outer.Members().Where(member => member.IsSection)];
        string header = Display.HeaderText(section)[1..^1];
        IEnumerable<string> words = HostNames.WithAddresses(section).Take(MaxListed).Append(header);
        return words.FirstOrDefault(word => new Choice(word).Among(rivals).SequenceEqual([section]))
            ?? section.Location.ToString();
    }

    private static string[] Listed(List<Directive> candidates)
    {
        List<string> lines = [.. candidates.Take(MaxListed).Select(Describe)];
        if (candidates.Count > MaxListed)
        {
            lines.Add($"  and {candidates.Count - MaxListed} more");
        }

        return [.. lines];

        static string Describe(Directive found) =>
            $"  {Display.Place(found)}: {Display.HeaderText(found)} {HostNames.Of(found).FirstOrDefault()}".TrimEnd();
    }

    // A whole header beats one that only starts with the same words.
    private List<Directive> Among(List<Directive> candidates)
    {
        List<Directive> matching = candidates.FindAll(candidate => IsCalled(candidate, text) || StartsLike(candidate));
        int given = _words.Count - 1;
        List<Directive> whole = matching.FindAll(candidate => given > 0 && candidate.Arguments.Count == given);
        return whole.Count > 0 ? whole : matching;
    }

    // A path with a space in it need not be quoted a second time.
    private bool StartsLike(Directive candidate)
    {
        if (_words.Count == 0 || !candidate.HasName(_words[0]))
        {
            return false;
        }

        string[] arguments = [.. _words.Skip(1)];
        return candidate.StartsWith(arguments) || candidate.StartsWith([string.Join(' ', arguments)]);
    }
}
