using ApacheConf.Catalog;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>What a rule has found.</summary>
/// <param name="Source">The line to mend.</param>
/// <param name="Message">The harm, and how to mend it.</param>
/// <param name="Proof">The request that shows the harm, where there is one.</param>
internal sealed record Finding(Directive Source, string Message, LintProof? Proof = null)
{
    /// <summary>The argument to point at, or -1.</summary>
    public int Argument { get; init; } = -1;

    /// <summary>Further lines above which a comment may turn the finding off.</summary>
    public IEnumerable<Directive> Related { get; init; } = [];

    /// <summary>Tells the findings of one line apart.</summary>
    public ByteString Subject { get; init; } = "";

    /// <summary>Names another line, for a message about <paramref name="from"/>.</summary>
    public static string PlaceOf(Directive other, Directive from) =>
        other.Location.File == from.Location.File ? $"line {other.Location.Line}" : other.Location.ToString();

    /// <summary>A path or URL, as a message shows it.</summary>
    public static string Shown(ByteString bytes) =>
        Problem.Brief(Secrets.WithoutUrlPassword(bytes.ToString()), 200);
}
