using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>Finds, for each of some lines, the later line that is known to replace it.</summary>
internal static class Overriders
{
    /// <param name="inMergeOrder">The lines.</param>
    /// <param name="requirements">Those of them that decide about access; null where that is not known.</param>
    public static Dictionary<Directive, Directive> Among(IEnumerable<Directive> inMergeOrder, IReadOnlyList<Directive>? requirements)
    {
        Dictionary<Directive, Directive> overriders = [];
        foreach (IGrouping<string, Directive> lines in inMergeOrder.Reverse().GroupBy(line => line.Name.Lower()))
        {
            Replacements<Directive> replacements = new();
            Dictionary<(HeaderTable, string), Directive> overwrites = [];
            foreach (Directive line in lines)
            {
                Directive? later = line.Parsed<object>() switch
                {
                    HeaderRule rule => OverwriterOf(rule, overwrites),
                    Requirement and not OrderRule => requirements?.Contains(line) == false ? requirements.ElementAtOrDefault(0) : null,
                    _ when KindTable.Find(line.Name).StartsAnewInSection =>
                        TypedValues.SectionAround(line) == TypedValues.SectionAround(lines.First()) ? null : lines.First(),
                    _ => HasKnownMerging(line) ? replacements.Add(line, DirectiveUse.Of(line)) : null,
                };
                if (later is not null)
                {
                    overriders[line] = later;
                }
            }
        }

        return overriders;
    }

    // The catalog says what a second use in one section does. In httpd's own modules and PHP, one in a later section does the same.
    private static bool HasKnownMerging(Directive line) =>
        line.Name.BeginsInAnyCase("php_")
        || (line.Definition is { } definition && (definition.Arity == Arity.Flag || definition.Modules.All(ModuleNames.IsKnown)));

    private static Directive? OverwriterOf(HeaderRule rule, Dictionary<(HeaderTable, string), Directive> overwrites)
    {
        (HeaderTable, string) header = (rule.Table, rule.Name.Lower());
        Directive? later = rule.Action is HeaderAction.Echo or HeaderAction.Note || rule.IsEarly ? null : overwrites.GetValueOrDefault(header);
        if (rule.Overwrites)
        {
            overwrites[header] = rule.Source;
        }

        // What the earlier rules have set lives on in what this one makes of it.
        if (rule.MayReadOtherHeaders)
        {
            overwrites.Clear();
        }

        return later;
    }
}
