using ApacheConf.Catalog;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Says where httpd cares which of two lines of one group comes first. In doubt, it does.</summary>
internal static class OrderRules
{
    private const string PatternCharacters = @"\.[]()|?*+{}$^";

    private static readonly string[] SignsOfHeaders =
        ["resp", "req", "http_", "http:", "http(", "note", "env", "content_type"];

    /// <summary>httpd keeps one list for each kind of section, whatever lies between them.</summary>
    public static string GroupOfSection(Directive section) => SectionKinds.Of(section) switch
    {
        DirectiveContexts.None when SectionKinds.IsRequireGroup(section) => "<require",
        DirectiveContexts.None => "<" + section.Name.ToLowerInvariant(),
        var kind => "<" + kind,
    };

    /// <summary>Whether the order of any two lines of this one's group matters.</summary>
    public static bool IsStrict(Statement line)
    {
        if (line.Source.IsSection)
        {
            return SectionKinds.Of(line.Source) == DirectiveContexts.None && line.Group != "<require";
        }

        KindRow row = line.Use.Row;
        return row.IsOrdered && line.Group != "setenvif" && row.Key is not (KeyRule.Header or KeyRule.Extensions
            or KeyRule.Switches or KeyRule.Levels or KeyRule.Prefix or KeyRule.Regex or KeyRule.RedirectPrefix
            or KeyRule.RedirectRegex or KeyRule.ProxyPrefix or KeyRule.ProxyRegex) && line.Name != "loadmodule";
    }

    /// <summary>What a line is about. Two can only clash where the one's subject starts with the other's.</summary>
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

        return line.Use.Row.Key == KeyRule.Header && !ReadsOtherHeaders(line) ? HeaderOf(line) : "";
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
            { Row.Key: KeyRule.Header } =>
                ReadsOtherHeaders(one) || ReadsOtherHeaders(other) || HeaderOf(one) == HeaderOf(other),
            { Row.Group: "setenvif" } => SetsWhatItNames(one, other) || SetsWhatItNames(other, one),
            { Row.Key: KeyRule.Extensions } => one.Use.Key != other.Use.Key && one.Use.Disturbs(other.Use),
            _ => one.Use.Disturbs(other.Use) || other.Use.Disturbs(one.Use),
        };
    }

    /// <summary>Whether a <c>Header</c> line depends on other headers than its own.</summary>
    public static bool ReadsOtherHeaders(Statement line) =>
        line.Words.Take(2).Any(word => word is "echo" or "note")
        || line.Words.Any(word => word.BeginsInAnyCase("expr=") && MayReadHeaders(word));

    private static bool MayReadHeaders(string expression) =>
        SignsOfHeaders.Any(sign => expression.Contains(sign, StringComparison.OrdinalIgnoreCase));

    private static string HeaderOf(Statement line) =>
        line.Words.ElementAtOrDefault(line.Words is ["always", ..] ? 2 : 1) ?? "";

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

    private static bool SetsWhatItNames(Statement setter, Statement other)
    {
        int first = ValueLists.StartOf(setter.Source) ?? 0;
        return setter.Words.Skip(first)
            .Select(assignment => assignment.TrimStart('!').Cut('=').Before)
            .Any(name => other.Words.Any(word => word.Contains(name, StringComparison.OrdinalIgnoreCase)));
    }

    private static bool SectionsClash(Statement one, Statement other)
    {
        // An <Else> belongs to whichever <If> is last before it.
        if (IsInChain(one.Source) || IsInChain(other.Source))
        {
            return true;
        }

        return one.Group != "<require" && MayBothApply(one.Source, other.Source)
            && SettingsIn(one.Source).Intersect(SettingsIn(other.Source)).Any();
    }

    private static bool IsInChain(Directive section)
    {
        if (SectionKinds.Of(section) != DirectiveContexts.If)
        {
            return false;
        }

        Directive? next = section.Next;
        while (next is not null && SectionKinds.Of(next) != DirectiveContexts.If)
        {
            next = next.Next;
        }

        return !section.Is("If") || next?.Is("If") == false;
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

    // Some modules let one line drop all that an earlier section set, so only the core's directives are told apart.
    private static IEnumerable<string> SettingsIn(Directive section) =>
        section.Descendants().Where(line => !line.IsSection).Select(line => line.Definition?.Modules switch
        {
            null or [] or ["core"] => KindTable.Find(line.Name).Group,
            ["headers"] when !line.Value.Contains("expr=", StringComparison.OrdinalIgnoreCase) =>
                HeaderLine.Parse(line.Arguments)?.Target.Split('\n')[1] ?? "headers",
            var modules => modules[0],
        });
}
