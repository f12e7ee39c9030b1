using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>Writes the expression that holds where a <c>&lt;Location&gt;</c> or a <c>&lt;Files&gt;</c> matches.</summary>
internal static partial class SectionConditions
{
    private const int FirstToMergeSlashes = 39;

    /// <summary>Null where the pattern cannot be said in an expression.</summary>
    public static string? Of(AccessSection section, ServerFacts server)
    {
        SectionPattern pattern = section.First.Pattern!;
        string text = pattern.Text.ToString();
        bool isQuotable = !text.AsSpan().ContainsAny('#', '"') && !text.Contains(@"\\", StringComparison.Ordinal);
        if (!isQuotable || (pattern.IsWildcard && text.AsSpan().ContainsAny('[', '\\')))
        {
            return null;
        }

        if (section.First.Kind == DirectiveContexts.Files)
        {
            string? name = pattern.Regex is null ? $"/{RegexOf(text)}$" : InLastName(text);
            return name is null ? null : $"%{{REQUEST_FILENAME}} =~ m#{name}#{(server.FilesIgnoreCase ? "i" : "")}";
        }

        // Where slashes are not merged, a plain <Location> still takes two for one.
        bool mergesSlashes = server.Release >= FirstToMergeSlashes && CoreModule.Instance.In(section.First.Server!.Record.Settings).MergesSlashes != false;
        string start = "^" + (mergesSlashes ? RegexOf(text) : Slash().Replace(RegexOf(text), "/+"));
        string path = pattern switch
        {
            { Regex: not null } => text,
            { IsWildcard: true } => $"{start}$",
            _ => text.EndsWith('/') ? start : $"{start}(/|$)",
        };
        return $"%{{REQUEST_URI}} =~ m#{path}#";
    }

    private static string RegexOf(string wildcard) =>
        Regex.Escape(wildcard).Replace(@"\*", "[^/]*", StringComparison.Ordinal).Replace(@"\?", "[^/]", StringComparison.Ordinal);

    // <FilesMatch> sees only the last name of the path, so its ^ stands for the last slash.
    private static string? InLastName(string regex)
    {
        const string LastSlash = "/(?=[^/]*$)";
        string rest = regex.TrimStart('^');
        bool isAnchored = rest != regex;
        return LooksBack().IsMatch(rest) || (isAnchored && rest.Contains('|', StringComparison.Ordinal)) ? null
            : isAnchored ? LastSlash + rest
            : $"{LastSlash}.*(?:{rest})";
    }

    [GeneratedRegex(@"(?<!\[)\^|\(\?<[=!]|\\A")]
    private static partial Regex LooksBack();

    [GeneratedRegex(@"(?<!\[\^)/")]
    private static partial Regex Slash();
}
