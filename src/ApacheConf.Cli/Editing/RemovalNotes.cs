using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Editing;

/// <summary>Says where <c>remove</c> does more, or less, than its user may expect.</summary>
internal static class RemovalNotes
{
    private const int MaxRemoved = 20;
    private const int MaxElsewhere = 5;

    public static IReadOnlyList<string> OnRemoving(List<Directive> lines, RemovalRequest request) =>
        [.. lines.Take(MaxRemoved).SelectMany(line => OnOtherValues(line, request.Arguments))];

    public static IReadOnlyList<string> OnNothingFound(RemovalRequest request, Directive section, Directive root)
    {
        List<Directive> named = [.. section.FindDown(request.Name).Where(line => line != section)];
        if (named.Count == 0)
        {
            return [NameHints.OnAbsent(request.Name, root)];
        }

        List<Directive> deeper = named.FindAll(request.Matches);
        if (deeper.Count > 0)
        {
            return OnDeeperLines(deeper, section, section == root ? "pass" : "also pass");
        }

        if (request is { Arguments: [var value], Values: [] }
            && named.Find(line => ListsValue(line, value)) is { } list)
        {
            string flags = $"--value {Wording.ForShell(value)} {Choice.FlagsTo(list, section)}".TrimEnd();
            string finding = $"'{value}' is a later value of the {list.Name} at {Display.Place(list)}.";
            return [$"{finding} To take it out, pass {flags} instead."];
        }

        return [$"no {request.Name} here has those arguments. The first is at {Display.Place(named[0])}."];
    }

    private static List<string> OnDeeperLines(List<Directive> lines, Directive section, string verb)
    {
        List<string> notes = [];
        foreach (Directive line in lines.Take(MaxElsewhere))
        {
            string flags = Choice.FlagsTo(line, section);
            notes.Add($"the {line.Name} at {Display.Place(line)} is inside a section. To remove it, {verb} {flags}");
        }

        if (lines.Count > MaxElsewhere)
        {
            notes.Add($"and {lines.Count - MaxElsewhere} more are inside sections; find lists them.");
        }

        return notes;
    }

    private static string[] OnOtherValues(Directive line, string[] given)
    {
        bool hasMore = given.Length > 0 && line.Arguments.Count > given.Length;
        if (!hasMore || !ListsValue(line, line.Arguments[given.Length - 1]))
        {
            return [];
        }

        string others = string.Join(' ', line.Arguments.Skip(given.Length));
        return
        [
            $"the whole line at {Display.Place(line)} goes, and with it '{others}'. "
            + $"To take out one value only, pass --value {Wording.ForShell(given[^1])} instead.",
        ];
    }

    // The library knows which arguments form a list, and says so by refusing to take out any other. It is asked on a
    // copy.
    private static bool ListsValue(Directive line, string value)
    {
        if (line.IsSection || !RemovalRequest.Has(line, value))
        {
            return false;
        }

        try
        {
            return Snippet.Parse("").Add(line.Name, [.. line.Arguments]).RemoveValue(value);
        }
        catch (Exception refusal) when (refusal is ApacheConfException or ArgumentException)
        {
            return false;
        }
    }
}
