namespace ApacheConf.Cli.Running;

/// <summary>Says why a name found nothing.</summary>
internal static class NameHints
{
    public static string OnAbsent(string name, Directive root)
    {
        if (root.FindDown(name).FirstOrDefault() is { } elsewhere)
        {
            return $"no {name} was found here, but one is written at {elsewhere.Location}.";
        }

        DirectiveCatalog catalog = DirectiveCatalog.Default;
        if ((catalog.Find(name) ?? catalog.Find(name, isSection: true)) is not null)
        {
            return $"no {name} was found.";
        }

        IEnumerable<string> used = root.Descendants().Select(directive => directive.Name);
        IEnumerable<string> known = used.Concat(catalog.Select(definition => definition.Name)).Distinct();
        return $"no {name} was found, and it is not a known directive. {Wording.Suggestion(name, known)}".TrimEnd();
    }
}
