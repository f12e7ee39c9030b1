using ApacheConf.Catalog;

namespace ApacheConf.Editing;

/// <summary>
/// Tells <c># Redirect old pages to the shop</c> from <c># Redirect /old /shop</c>. Nothing marks a comment as one or
/// the other, so this goes by the number of arguments and by the words of English.
/// </summary>
internal static class Prose
{
    // Words that join a sentence, and that no directive has for a keyword.
    private static readonly HashSet<string> LinkingWords =
    [
        "about", "above", "an", "are", "as", "be", "below", "by", "can", "for", "has", "have", "here", "if", "into", "is",
        "it", "its", "must", "of", "our", "should", "that", "the", "these", "this", "to", "we", "when", "which", "will",
        "with", "you", "your",
    ];

    /// <param name="line">The comment, read as a directive.</param>
    /// <param name="hasSpace">Whether a space follows the <c>#</c>, as it does before nearly every sentence.</param>
    public static bool Is(Directive line, bool hasSpace)
    {
        IReadOnlyList<string> words = line.OriginalArguments;
        bool hasVariable = words.Any(word => word.Contains("${", StringComparison.Ordinal));
        if (line.Definition is { } known && !hasVariable && !known.Arity.Accepts(words))
        {
            return true;
        }

        // Several of the small words are also the codes of languages.
        bool hasLinkingWord = words.Any(LinkingWords.Contains) && !line.Name.Contains("Language", StringComparison.OrdinalIgnoreCase);
        bool isSentence = hasLinkingWord || words.Any(word => word is [_, _, .., ':' or '.'] && IsPlainWord(word));
        return (isSentence && (hasSpace || words.All(IsPlainWord))) || LacksUrlPath(line.Name, words) || IsVerb(line, words);
    }

    // These names start many a sentence.
    private static bool IsVerb(Directive line, IReadOnlyList<string> words) => line.Name.ToUpperInvariant() switch
    {
        "ALLOW" or "DENY" => words is not [var first, ..] || !first.Equals("from", StringComparison.OrdinalIgnoreCase),
        "USE" => line.View.Owner.Diagnostics.Items.Any(found => found.Code is DiagnosticCodes.UndefinedMacro or DiagnosticCodes.MacroNotLoaded),
        "LISTEN" or "OPTIONS" or "REQUIRE" or "SERVERALIAS" => words is [],
        _ => false,
    };

    private static bool IsPlainWord(string word) => word.TrimEnd(',', '.', ':').All(char.IsAsciiLetter);

    private static bool LacksUrlPath(string name, IReadOnlyList<string> words) =>
        KindTable.Find(name).Key is KeyRule.Prefix or KeyRule.RedirectPrefix or KeyRule.ProxyPrefix
        && words is not (["!"] or ["gone"] or [[>= '0' and <= '9', ..]])
        && !words.Any(word => word.AsSpan().ContainsAny('/', '$', '%'));
}
