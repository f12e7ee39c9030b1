using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Indexing;

/// <summary>
/// Text without which a rule does nothing. <c>^old/(a|b)\.html$</c> has three needs: its subject must hold
/// <c>old/</c>, and <c>a</c> or <c>b</c>, and <c>.html</c>.
/// </summary>
/// <param name="Input">What must hold the text: <see cref="Subject"/>, or a name that the rule's module gives.</param>
/// <param name="OneOf">The texts, as bytes. Their case does not count.</param>
internal readonly record struct TextNeed(string Input, IReadOnlyList<string> OneOf)
{
    /// <summary>The input that a rule's own pattern sees.</summary>
    public const string Subject = "";

    /// <summary>None where the text has an unknown variable: to try such a rule is to raise a doubt.</summary>
    public static IEnumerable<TextNeed> Of(string input, ByteString text) =>
        text == "" || UnknownVariables.AreIn(text) ? [] : [new TextNeed(input, [text.Latin1])];

    /// <inheritdoc cref="Of(string, ByteString)"/>
    public static IEnumerable<TextNeed> Of(string input, PcrePattern pattern) =>
        UnknownVariables.AreIn(pattern.Text) ? [] : pattern.RequiredTexts.Select(texts => new TextNeed(input, texts));
}

/// <summary>A rule that can stand in a <see cref="RuleList{T}"/>.</summary>
internal interface INeedsText
{
    /// <summary>Where one of these is not met, it makes no difference whether the rule is tried. With none, it is always tried.</summary>
    IEnumerable<TextNeed> Needs { get; }
}
