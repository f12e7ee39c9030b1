using System.Text;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;
using ApacheConf.Syntax;

namespace ApacheConf.Cli.Verbs;

/// <summary>Finds the section that a word on the command line means.</summary>
internal static class SectionChoice
{
    private const int MostListed = 20;

    public static Directive Single(Directive section, string choice)
    {
        string[] words = WordGrammar.Standard.Texts(Encoding.UTF8.GetBytes(choice.Trim() is ['<', .. var inner, '>'] ? inner : choice));
        string[] names = [.. section.View.Nodes.Names.Where(name => name.IsSection).Select(name => name.Text)];
        List<Directive> sections = [.. section.ThroughConditions(names).Where(found => found.IsSection)];
        List<Directive> matching = sections.FindAll(found => IsCalled(found, choice) || (words is [var name, .. var arguments] && found.Is(name)
            && (StartsWith(found, arguments) || StartsWith(found, [string.Join(' ', arguments)]))));
        List<Directive> exact = matching.FindAll(found => words.Length > 1 && found.Arguments.Count == words.Length - 1);
        return matching.Count > 0 ? Only(exact.Count > 0 ? exact : matching, choice)
            : throw new UsageException($"No section matches '{choice}'. Nothing was changed.{(sections.Count > 0 ? " The sections here are:" : "")}", Listed(sections));
    }

    public static Directive Only(List<Directive> candidates, string choice) => candidates is [var only] ? only
        : throw new UsageException($"'{choice}' matches {candidates.Count} sections. Nothing was changed. Choose one by name:port or by file:line:", Listed(candidates));

    /// <summary>A final slash on a path makes no difference.</summary>
    public static bool StartsWith(Directive directive, string[] arguments) => new[] { directive.Arguments, directive.OriginalArguments }.Any(all =>
        all.Count >= arguments.Length && arguments.Select((argument, i) => argument == all[i] || (directive.IsPath(i) && argument.TrimEnd('/') == all[i].TrimEnd('/'))).All(same => same));

    /// <summary>Whether the word is the section's place, or a virtual host's name or alias, perhaps with one of its ports.</summary>
    public static bool IsCalled(Directive section, string word) => section.IsSection
        && ((word.Contains(':') && ("/" + section.Location).EndsWith("/" + word, StringComparison.Ordinal)) || NamesOf(section).Any(name =>
            name.Equals(word, StringComparison.OrdinalIgnoreCase)
            || section.Arguments.Any(address => $"{name}:{address.Split(':')[^1]}".Equals(word, StringComparison.OrdinalIgnoreCase))));

    private static IEnumerable<string> NamesOf(Directive section) => !section.Is("VirtualHost") ? []
        : Scope.Of(section).Layers[^1] is var host ? host.All("ServerName").Concat(host.All("ServerAlias")).SelectMany(line => line.Arguments).Select(name => name.Split("://")[^1].Split(':')[0]) : [];

    private static string[] Listed(List<Directive> sections) =>
    [
        .. sections.Take(MostListed).Select(section => $"  {Display.Place(section)}: {Display.HeaderText(section)} {NamesOf(section).FirstOrDefault()}".TrimEnd()),
        .. sections.Count > MostListed ? [$"  and {sections.Count - MostListed} more"] : Array.Empty<string>(),
    ];
}
