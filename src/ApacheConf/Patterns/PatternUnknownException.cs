using ApacheConf.Text;

namespace ApacheConf.Patterns;

/// <summary>Whether a pattern matches is not known: it has no faithful translation, or it backtracks too much.</summary>
internal sealed class PatternUnknownException(ByteString pattern, bool isTooSlow) : Exception(Describe(pattern, isTooSlow))
{
    /// <summary>Whether it ran out of time here, or comes near the limit at which PCRE gives up.</summary>
    public bool IsTooSlow { get; } = isTooSlow;

    private static string Describe(ByteString pattern, bool isTooSlow) => isTooSlow
        ? $"The pattern {pattern} backtracks too much."
        : $"The pattern {pattern} uses a form of PCRE that is not modelled.";
}
