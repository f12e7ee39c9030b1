using ApacheConf.Catalog;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Says where httpd cares which of two lines of one group comes first. In doubt, it does.</summary>
internal static class OrderRules
{
    private const string RequireGroups = "<access";
    private const string PatternCharacters = @"\.[]()|?*+{}$^";

    /// <summary>httpd keeps one list for each kind of section, whatever lies between them.</summary>
    public static string GroupOfSection(Directive section) => SectionKinds.Of(section) switch
    {
        DirectiveContexts.None when SectionKinds.IsRequireGroup(section) => RequireGroups,
        DirectiveContexts.None => "<" + section.Name.ToLowerInvariant(),
        var kind => "<" + kind,
    };

    /// <summary>Whether the order of any two lines of this one's group matters.</summary>
    public static bool IsStrict(Statement line)
    {
        if (line.Source.IsSection)
        {
            return SectionKinds.Of(line.Source) == DirectiveContexts.None && line.Group != RequireGroups;
        }

        KindRow row = line.Use.Row;
        return row.IsOrdered && line.Value is not SetEnvIfRule && row.Key is not (KeyRule.Header or KeyRule.Extensions
            or KeyRule.Switches or KeyRule.Levels or KeyRule.Prefix or KeyRule.Regex or KeyRule.RedirectPrefix
            or KeyRule.RedirectRegex or KeyRule.ProxyPrefix or KeyRule.ProxyRegex) && line.Name != "loadmodule";
    }

    /// <summary>
    /// What a line is about: a header's name, or the fixed start of a path. The order of two lines can matter only
    /// where one's subject starts with the other's.
    /// </summary>
    public static string SubjectOf(Statement line)
    {
        if (line.Source.IsSection)
        {
            bool hasPath = SectionKinds.Of(line.Source) is DirectiveContexts.Location or DirectiveContexts.Directory
                or DirectiveContexts.Files or DirectiveContexts.Proxy;
            return hasPath && line.Words.Length > 0 ? StartOf(line.Words[0], SectionKinds.IsRegex(line.Source)) : "";
        }

        if (line.Use.Pattern is { } pattern)
        {
            return Urls.MergeSlashes(StartOf(pattern.Text, pattern.Form == UrlPattern.Forms.Regex)).ToString();
        }

        return HeaderOf(line.Value) ?? "";
    }

    public static bool Clash(Statement one, Statement other)
    {
        if (one.Source.IsSection)
        {
            return SectionsClash(one, other);
        }

        return one.Use switch
        {
            _ when one.Text == other.Text => false,
            { Pattern: { } pattern } => other.Use.Pattern is { } second && Overlap(pattern, second),
            { Row.Key: KeyRule.Header } => HeaderOf(one.Value) is not { } name || (HeaderOf(other.Value) ?? name) == name,
            _ when (one.Value, other.Value) is (SetEnvIfRule first, SetEnvIfRule second) => first.MayDisturb(second) || second.MayDisturb(first),
            { Row.Key: KeyRule.Extensions } => one.Use.Key != other.Use.Key && one.Use.Disturbs(other.Use),
            _ => one.Use.Disturbs(other.Use) || other.Use.Disturbs(one.Use),
        };
    }

    // The one header that a rule is about. Null where it may read others too, and for any other value.
    private static string? HeaderOf(object? value) => value is HeaderRule { MayReadOtherHeaders: false } rule ? rule.Name.Lower() : null;

    // The text with which every match starts.
    private static string StartOf(string pattern, bool isRegex)
    {
        if (!isRegex)
        {
            int wildcard = pattern.AsSpan().IndexOfAny('*', '?', '[');
            return wildcard < 0 ? pattern : pattern[..wildcard];
        }

        if (!pattern.StartsWith('^') || pattern.Contains('|'))
        {
            return "";
        }

        int end = pattern.AsSpan(1).IndexOfAny(PatternCharacters) + 1;
        if (end == 0)
        {
            return pattern[1..];
        }

        bool lastIsOptional = pattern[end] is '?' or '*' or '{';
        return pattern[1..Math.Max(1, lastIsOptional ? end - 1 : end)];
    }

    private static bool Overlap(UrlPattern one, UrlPattern other) =>
        one.Form != UrlPattern.Forms.Prefix || other.Form != UrlPattern.Forms.Prefix
        || Urls.PrefixLength(one.Text, other.Text) > 0 || Urls.PrefixLength(other.Text, one.Text) > 0;

    private static bool SectionsClash(Statement one, Statement other)
    {
        // An <Else> belongs to whichever <If> is last before it.
        if (IsInChain(one.Source) || IsInChain(other.Source))
        {
            return true;
        }

        return one.Group != RequireGroups && MayBothApply(one.Source, other.Source)
            && SettingsIn(one.Source).Intersect(SettingsIn(other.Source)).Any();
    }

    private static bool IsInChain(Directive section)
    {
        if (section.Parsed<IfSection>() is not { } own)
        {
            return false;
        }

        List<IfSection> all = CoreModule.Instance.In(ModuleTable.SettingsOf(TypedValues.SectionAround(section))).Branches;
        return own.IsAlternative || all.SkipWhile(other => other != own).Skip(1).FirstOrDefault()?.IsAlternative == true;
    }

    private static bool MayBothApply(Directive one, Directive other)
    {
        (string first, string second) = (SectionKinds.PatternOf(one), SectionKinds.PatternOf(other));
        (bool isRegex, bool otherIsRegex) = (SectionKinds.IsRegex(one), SectionKinds.IsRegex(other));
        bool arePlain = !isRegex && !otherIsRegex && !Wildcard.IsPattern(first) && !Wildcard.IsPattern(second);
        return SectionKinds.Of(one) switch
        {
            // httpd sorts folders by their depth, and puts the regexes last.
            DirectiveContexts.Directory when isRegex || otherIsRegex => isRegex && otherIsRegex,
            DirectiveContexts.Directory when arePlain => first.TrimEnd('/') == second.TrimEnd('/'),
            DirectiveContexts.Directory => DepthOf(first) == DepthOf(second),
            DirectiveContexts.Location when arePlain => Urls.IsWithin(first, second) || Urls.IsWithin(second, first),
            DirectiveContexts.Files => MayTakeNameOf(one, other) && MayTakeNameOf(other, one),
            _ => true,
        };
    }

    private static int DepthOf(string folder) => folder.TrimEnd('/').AsSpan().Count('/');

    private static bool MayTakeNameOf(Directive section, Directive other)
    {
        (string pattern, string name) = (SectionKinds.PatternOf(section), SectionKinds.PatternOf(other));
        if (SectionKinds.IsRegex(other) || Wildcard.IsPattern(name))
        {
            return true;
        }

        if (!SectionKinds.IsRegex(section))
        {
            return new Wildcard(pattern.ToLowerInvariant()).IsMatch(name.ToLowerInvariant());
        }

        PcrePattern regex = new(pattern, section.View.Owner.Options.Limits.RegexTimeout, ignoreCase: true);
        return regex.Tree.Root is null || PatternExamples.Matches(regex, name);
    }

    // Names what a section sets, so that two sections with nothing in common may swap. In some modules one line drops
    // all that an earlier section set, so any two lines of one module count as the same setting, except in the core and
    // mod_headers.
    private static IEnumerable<string> SettingsIn(Directive section) =>
        section.Descendants().Where(line => !line.IsSection).Select(line => line.Definition?.Modules switch
        {
            null or [] or ["core"] => KindTable.Find(line.Name).Group,
            ["headers"] => HeaderOf(line.Parsed<object>()) ?? "headers",
            var modules => modules[0],
        });
}
