using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Authoring;

/// <summary>Whether a line counts. One that is read several times counts if any of its readings does.</summary>
internal static class LineStatus
{
    /// <summary>The false condition that hides a line wherever it is read; else null. A condition does not hide its own tags.</summary>
    public static Directive? FalseConditionAround(WrittenLine line)
    {
        // A comment, a line of code and the body of an unused macro have no directive, and go by their section.
        WrittenLine? judged = line;
        while (judged is not null && !judged.Directives.Any())
        {
            judged = judged.Section;
        }

        Directive?[] conditions = [.. (judged?.Directives ?? []).Select(directive => FalseConditionOf(directive, withItself: judged != line))];
        return conditions.Contains(null) ? null : conditions.FirstOrDefault();
    }

    /// <summary>A sentence of Markdown on why a line has no effect; null where it has one, as far as is known.</summary>
    public static string? Of(WrittenLine line)
    {
        Directive[] uses = [.. line.Directives];
        if ((FalseConditionAround(line) ?? (Array.Exists(uses, use => use.IsActive) ? null : uses.FirstOrDefault())) is { } condition)
        {
            return $"**Not in force**, since {WhyFalse(condition)} ({Cite(condition, line)}).";
        }

        if (uses is [] && line.Macro is { } macro)
        {
            return $"**Not in force**, since nothing uses the macro {DirectiveText.Code(macro.Arguments.FirstOrDefault(""))}.";
        }

        LoadedConfig config = line.Config;
        if (line.Definition is { RemovedIn: null } definition && !config.State.Modules.Provides(definition) && ServerFacts.Of(config).SurelyLacks(definition.Modules[0]))
        {
            return $"**Not in force**, since {DirectiveText.ModulesOf(definition)} is not loaded. httpd refuses the line.";
        }

        Directive[] active = Array.FindAll(uses, use => use.IsActive && !use.IsSection && !use.Row.Has(NodeFlags.Consumed | NodeFlags.Skipped));
        return active is [var first, ..] && Array.TrueForAll(active, use => OverriderOf(use) is not null)
            ? $"**No effect**: it is overridden by {Cite(OverriderOf(first)!, line)}."
            : null;
    }

    // "line 7", with the file where that is another. A line that a macro made is found by its Use.
    private static string Cite(Directive other, WrittenLine from)
    {
        if (other.IsMadeByMacro && from.Macro is null)
        {
            return Cite(other.Origin!, from);
        }

        bool isInSameFile = other.View.Nodes.ReadingOf(other.Index).Source == from.File.Source;
        return $"line {other.Location.Line}" + (isInSameFile ? "" : $" of {DirectiveText.Code(ConfigPath.Name(other.Location.File))}");
    }

    private static Directive? FalseConditionOf(Directive line, bool withItself) =>
        line.IsActive ? null : (withItself ? line.Ancestors().Prepend(line) : line.Ancestors()).LastOrDefault(section => !section.IsActive);

    private static string WhyFalse(Directive condition)
    {
        bool isNegated = condition.Value.StartsWith('!');
        string name = condition.Value.TrimStart('!').Trim('"', '\'', ' ');
        string module = ModuleNames.Shorten(name);
        bool isMisspelt = !isNegated && condition.View.Owner.State.Modules.Has(module);
        return Roles.Of(condition.Name, condition.IsSection, condition.View.Owner.Options) switch
        {
            Role.IfModule when name == "" || !module.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') => IsFalse(),
            Role.IfModule when isMisspelt => $"{IsFalse()}: mod_{module} is loaded later, or goes by another name",
            Role.IfModule when isNegated => $"mod_{module} {(condition.View.Owner.State.Modules.AssumesAll ? "counts as" : "is")} loaded",
            Role.IfModule => $"mod_{module} is not loaded",
            Role.IfDefine => $"{DirectiveText.Code(name)} is {(isNegated ? "" : "not ")}defined",
            _ => IsFalse(),
        };

        string IsFalse() => $"{DirectiveText.Code($"<{condition.Name} {condition.Value}>")} is false";
    }

    // A line of the same section, or of a later one for the same path, overrides it for every request.
    // RegexDefaultOptions has its effect on the lines up to the next one.
    private static Directive? OverriderOf(Directive written)
    {
        Directive line = written.View.Owner.Effective[written.Index];
        Directive section = line.Parent!;
        if (section != TypedValues.SectionAround(line) || line.Is("RegexDefaultOptions"))
        {
            return null;
        }

        IEnumerable<Directive> sections = SectionKinds.Of(section) is DirectiveContexts.Directory or DirectiveContexts.Location or DirectiveContexts.Files
            ? section.Parent!.Children.Where(other => other.Is(section.Name) && other.Arguments.SequenceEqual(section.Arguments))
            : [section];
        Directive? later = Overriders.Among(sections.SelectMany(one => one.Lookup(line.Name)), requirements: null).GetValueOrDefault(line);

        // A line that leaves out an optional argument may keep the earlier one's, as LimitInternalRecursion does.
        bool mayKeepSome = later?.Arguments.Count < line.Arguments.Count && line.Definition?.Arity is >= Arity.OneOrTwo and <= Arity.OneToThree;
        return mayKeepSome && !line.IsA<HeaderRule>() ? null : later;
    }
}
