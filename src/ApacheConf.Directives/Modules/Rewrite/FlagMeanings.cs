using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The flags of mod_rewrite in plain words, the common ones first.</summary>
internal static class FlagMeanings
{
    public static IReadOnlyList<Term> OfRules { get; } =
    [
        new("L", "This is the last rule of the round. In a folder, a changed URL starts a new round.") { Alias = "last" },
        new("R", "Sends the client a redirect, with 302 unless a status is given.") { Alias = "redirect", OfValue = OfRedirect },
        new("NC", "The pattern ignores case.") { Alias = "nocase" },
        new("QSA", "The request's query string is appended to the new one.") { Alias = "qsappend" },
        new("END", "No further rule runs, not even in a new round."),
        new("F", "Answers 403 Forbidden, and stops.") { Alias = "forbidden" },
        new("G", "Answers 410 Gone, and stops.") { Alias = "gone" },
        new("P", "mod_proxy fetches the result, and no further rule runs.") { Alias = "proxy" },
        new("PT", "The result is a URL again, which an Alias may map. No further rule runs.") { Alias = "passthrough" },
        new("NE", "Special characters in a redirect are not escaped.") { Alias = "noescape" },
        new("QSD", "The request's query string is dropped.") { Alias = "qsdiscard" },
        new("E=", "Sets an environment variable, as NAME:value. !NAME removes one.") { Alias = "env" },
        new("B", "What the pattern captured is escaped before it is put in.") { Alias = "backrefescaping" },
        new("BNP", "With B, a space becomes %20 and not a plus.") { Alias = "backrefernoplus" },
        new("BCTLS", "As B, but only for spaces and control characters."),
        new("BNE=", "With B, these characters are left as they are."),
        new("C", "The next rule is tried only if this one applies.") { Alias = "chain" },
        new("CO=", "Sets a cookie, as NAME:value:domain.") { Alias = "cookie" },
        new("DPI", "Later rules do not see the request's path info.") { Alias = "discardpath" },
        new("H=", "This handler answers the request.") { Alias = "handler" },
        new("N", "Starts again at the first rule, with the new URL.") { Alias = "next" },
        new("NS", "Subrequests pass over this rule.") { Alias = "nosubreq" },
        new("QSL", "The query string starts at the last question mark, and not the first.") { Alias = "qslast" },
        new("S=", "If this rule applies, that many rules after it are skipped.") { Alias = "skip" },
        new("T=", "The answer gets this content type.") { Alias = "type" },
        new("UNC", "Several slashes at the start are kept, as in a Windows share."),
        new("UnsafeAllow3F", "An escaped question mark from the request may start the query string."),
        new("UnsafePrefixStat", "Text from the request may start a path on the disk."),
    ];

    public static IReadOnlyList<Term> OfConditions { get; } =
    [
        new("NC", "The comparison ignores case.") { Alias = "nocase" },
        new("OR", "It is enough that this condition or the next one holds.") { Alias = "ornext" },
        new("NV", "A header that is tested here is not added to Vary.") { Alias = "novary" },
    ];

    private static string? OfRedirect(string value) => Status.OfRedirectWord(value) switch
    {
        { } code and (301 or 308) => $"Sends the client a permanent redirect, with {code}.",
        { } code when Status.IsRedirect(code) => $"Sends the client a redirect, with {code}.",
        { } code => $"Answers with the status {code}, and stops. The new URL is not used.",
        null => null,
    };
}
