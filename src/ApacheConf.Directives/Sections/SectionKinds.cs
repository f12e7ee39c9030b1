namespace ApacheConf.Directives.Sections;

/// <summary>What httpd's own sections are.</summary>
internal static class SectionKinds
{
    public static readonly string[] RequireGroups = ["RequireAll", "RequireAny", "RequireNone"];

    private static readonly Dictionary<string, DirectiveContexts> Kinds = new(StringComparer.OrdinalIgnoreCase)
    {
        ["VirtualHost"] = DirectiveContexts.VirtualHost,
        ["Directory"] = DirectiveContexts.Directory,
        ["DirectoryMatch"] = DirectiveContexts.Directory,
        ["Location"] = DirectiveContexts.Location,
        ["LocationMatch"] = DirectiveContexts.Location,
        ["Files"] = DirectiveContexts.Files,
        ["FilesMatch"] = DirectiveContexts.Files,
        ["If"] = DirectiveContexts.If,
        ["ElseIf"] = DirectiveContexts.If,
        ["Else"] = DirectiveContexts.If,
        ["Proxy"] = DirectiveContexts.Proxy,
        ["ProxyMatch"] = DirectiveContexts.Proxy,
        ["Limit"] = DirectiveContexts.Limit,
        ["LimitExcept"] = DirectiveContexts.Limit,
    };

    /// <summary>The context that a section makes; none for a directive or any other section.</summary>
    public static DirectiveContexts Of(Directive directive) => directive.IsSection ? Kinds.GetValueOrDefault(directive.Name) : DirectiveContexts.None;

    public static bool IsRequireGroup(Directive directive) => directive.IsSection && RequireGroups.Contains(directive.Name, StringComparer.OrdinalIgnoreCase);

    public static bool IsRegex(Directive section) => section.Name.EndsWith("Match", StringComparison.OrdinalIgnoreCase) || PatternIndex(section) == 1;

    /// <summary>The path or pattern of a <c>&lt;Directory&gt;</c>, <c>&lt;Location&gt;</c>, <c>&lt;Files&gt;</c> or <c>&lt;Proxy&gt;</c>.</summary>
    public static string PatternOf(Directive section) => section.Arguments.ElementAtOrDefault(PatternIndex(section)) ?? "";

    public static int PatternIndex(Directive section) => section.Arguments is ["~", ..] && (section.Is("Directory") || section.Is("Location") || section.Is("Files")) ? 1 : 0;

    /// <summary>Whether a <c>&lt;Limit&gt;</c> or <c>&lt;LimitExcept&gt;</c> covers a method. To httpd, HEAD is GET.</summary>
    public static bool Covers(Directive limit, string method) => limit.Arguments.Any(listed => IsSameMethod(listed, method)) == limit.Is("Limit");

    public static bool IsSameMethod(string one, string other) => Canonical(one) == Canonical(other);

    private static string Canonical(string method) => method == "HEAD" ? "GET" : method;
}
