namespace ApacheConf.Directives.Sections;

/// <summary>The methods for which an access rule counts: those that every <c>&lt;Limit&gt;</c> around it covers.</summary>
internal readonly struct MethodLimit(IReadOnlyList<Directive> sections)
{
    public IReadOnlyList<Directive> Sections => sections;

    public bool Covers(string method)
    {
        for (int i = 0; i < sections.Count; i++)
        {
            if (!SectionKinds.Covers(sections[i], method))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Some lines, inside these sections.</summary>
    public string Around(string lines) =>
        sections.Reverse().Aggregate(lines, (inner, section) => $"<{section.Name} {section.Value}>\n{inner}\n</{section.Name}>");
}
